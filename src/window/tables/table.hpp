// The representatives of one term, numbered once, so that evaluation is arithmetic on flat arrays.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "window/terms/lattice.hpp"

namespace winmp {

// Layer t has the representatives of paths of t steps, as a row of cells for each vertex at which
// such a path can end. Rows of layer 0 have one cell. All rows of layer d are the same.
struct Table {
  int window = 0;  // The term's own, which may be shorter than the problem's. It is d below.
  int vertex_count = 0;
  std::vector<double> value;  // e, by cell of layer d
  std::vector<double> means;  // If asked for: the features' means, by cell of layer d.

  // Dense: cell i of layer t is the number low[t] + i. A step adds its shift, and the result is
  // clamped to the next layer, whose first and last cells stand for all that is decided.
  std::vector<int> shift;  // by outcome
  std::vector<int> low;    // by layer
  std::vector<int> high;

  // Sparse: each step has a map of cells. Outcomes may share one.
  struct Layer {
    std::vector<std::size_t> first_cell;  // by vertex, and one past the end
    std::vector<std::size_t> first_next;  // by outcome
    std::vector<int> next;
  };
  std::vector<Layer> layers;  // 0 to d - 1

  [[nodiscard]] bool dense() const { return layers.empty(); }

  // Where the row of vertex v starts in an array for layer t.
  [[nodiscard]] std::size_t row(int t, int v) const {
    return dense() || t == window ? static_cast<std::size_t>(v) * width(t, v)
                                  : layers[t].first_cell[v];
  }
  [[nodiscard]] int width(int t, int v) const {
    if (t == window) return static_cast<int>(value.size());
    if (dense()) return high[t] - low[t] + 1;
    return static_cast<int>(layers[t].first_cell[v + 1] - layers[t].first_cell[v]);
  }
  [[nodiscard]] std::size_t layer_size(int t) const { return row(t, vertex_count); }

  // The cell of layer t + 1 after an outcome.
  [[nodiscard]] int next(int t, int outcome, int cell) const {
    if (!dense()) return layers[t].next[layers[t].first_next[outcome] + cell];
    return std::clamp(low[t] + cell + shift[outcome], low[t + 1], high[t + 1]) - low[t + 1];
  }

  // Calls visit(cell, next cell) over the row of v, for one of its outcomes.
  template <class Visit>
  void for_each_step(int t, int v, int outcome, Visit visit) const {
    const int count = width(t, v);
    if (!dense()) {
      const int* const map = layers[t].next.data() + layers[t].first_next[outcome];
      for (int i = 0; i < count; ++i) visit(i, map[i]);
      return;
    }
    const int offset = low[t] + shift[outcome] - low[t + 1];
    const int last = high[t + 1] - low[t + 1];
    const int begin = std::clamp(-offset, 0, count);
    const int end = std::clamp(last + 1 - offset, begin, count);
    for (int i = 0; i < begin; ++i) visit(i, 0);
    for (int i = begin; i < end; ++i) visit(i, i + offset);
    for (int i = end; i < count; ++i) visit(i, last);
  }

  [[nodiscard]] double cells() const;  // In layers 0 to d - 1.
  [[nodiscard]] double bytes() const;  // Of the table, and two layers of doubles to work in.
};

struct TableOptions {
  double most_bytes = 0;  // Also caps the time, at a few seconds for each GiB.
  double most_cells = 1e18;
  double most_steps = 1e18;  // The entries of a sparse table's maps, each of which takes hashing.
  bool keep_means = false;   // Then no two sums share a cell.
  bool uniform = false;      // Then a cell means the same at every vertex, as in a dense table.
  bool one_pass = false;     // Then the time to build it counts as much as the time to use it.
};

// The cheapest layout, or nothing if none fits. All of these poll for a stop.
std::optional<Table> make_table(const Arena& arena, const Lattice& lattice,
                                const TableOptions& options);

std::optional<Table> dense_table(const Arena& arena, const Lattice& lattice,
                                 const TableOptions& options);
std::optional<Table> sparse_table(const Arena& arena, const Lattice& lattice,
                                  const TableOptions& options);

// A table of the whole measure, or of the decomposition that stands in its place.
std::optional<Table> whole_table(const Measure& measure, const Region& region,
                                 const TableOptions& options);

}  // namespace winmp
