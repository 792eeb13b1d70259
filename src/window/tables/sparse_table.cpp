// Tables that list just the representatives that occur at each vertex.
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/tables/table.hpp"

namespace winmp {
namespace {

Sum bits_of(double value) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

// Representatives derived from a term: coordinates, clamped where they saturate. Once the rest of
// the window cannot change the term, they are replaced by -1 and its value.
class LatticeRules {
 public:
  LatticeRules(const Arena& arena, const Lattice& lattice, bool decide)
      : arena_(arena),
        lattice_(lattice),
        size_(static_cast<int>(lattice.axes().size())),
        box_(size_) {
    const double entries = static_cast<double>(lattice.window()) * arena.outcome_count() * size_;
    if (decide && entries < 4e6) bound_the_rest();
  }

  [[nodiscard]] std::vector<Sum> empty() const { return std::vector<Sum>(std::max(size_, 2)); }

  void extend(std::span<Sum> key, int choice) const {
    if (key[0] < 0) return;
    for (int j = 0; j < size_; ++j) {
      const Lattice::Axis& axis = lattice_.axes()[j];
      key[j] = std::min(key[j] + axis.step[choice], axis.saturation);
    }
  }

  // For a key of layer t at vertex v.
  void decide(std::span<Sum> key, int t, int v) {
    if (rest_.empty() || key[0] < 0) return;
    for (int j = 0; j < size_; ++j) {
      const auto [least, most] = rest_[index(lattice_.window() - t, v, j)];
      box_[j] = {lattice_.mean(j, key[j] + least), lattice_.mean(j, key[j] + most)};
    }
    const Enclosure term = lattice_.enclose(box_);
    if (!term.is_constant()) return;
    std::fill(key.begin(), key.end(), -1);
    key[1] = bits_of(term.range.low);
  }

  [[nodiscard]] double value(std::span<const Sum> key) const {
    if (key[0] >= 0) return lattice_.value(key.first(size_));
    const auto bits = static_cast<std::int64_t>(key[1]);
    double decided = 0;
    std::memcpy(&decided, &bits, sizeof decided);
    return decided;
  }

  void append_means(std::span<const Sum> key, std::vector<double>& means) const {
    for (int j = 0; j < size_; ++j) means.push_back(lattice_.mean(j, key[j]));
  }

 private:
  [[nodiscard]] std::size_t index(int steps, int v, int j) const {
    return (static_cast<std::size_t>(steps) * arena_.vertex_count() + v) * size_ + j;
  }

  void bound_the_rest() {
    rest_.resize(index(lattice_.window() + 1, 0, 0));
    for (int steps = 1; steps <= lattice_.window(); ++steps) {
      for (const int v : arena_.vertices()) {
        for (int j = 0; j < size_; ++j) {
          std::pair<Sum, Sum> range{lattice_.axes()[j].largest_step * steps, 0};
          for (const int c : arena_.choices(v)) {
            const Sum step = lattice_.axes()[j].step[c];
            for (const int o : arena_.outcomes(c)) {
              const auto [least, most] = rest_[index(steps - 1, arena_.target[o], j)];
              range = {std::min(range.first, step + least), std::max(range.second, step + most)};
            }
          }
          rest_[index(steps, v, j)] = range;
        }
      }
    }
  }

  const Arena& arena_;
  const Lattice& lattice_;
  int size_;
  std::vector<Interval> box_;
  std::vector<std::pair<Sum, Sum>> rest_;  // The least and most that so many steps can add.
};

struct CallersRules {
  const Region& region;
  const Decomposition& decomposition;

  [[nodiscard]] std::vector<Sum> empty() const { return decomposition.empty; }
  void extend(std::span<Sum> key, int choice) const {
    decomposition.extend(key, region.choice[choice]);
  }
  void decide(std::span<Sum> /*key*/, int /*t*/, int /*v*/) const {}
  [[nodiscard]] double value(std::span<const Sum> key) const { return decomposition.value(key); }
  void append_means(std::span<const Sum> /*key*/, std::vector<double>& /*means*/) const {}
};

// Merges cells with the same future, from the last layer back.
void merge_equivalent_cells(const Arena& arena, Table& table) {
  TupleSet<Sum> values(1);
  std::vector<int> merged;  // by cell of the later layer
  std::vector<double> distinct;
  for (const double value : table.value) {
    const Sum bits = bits_of(value);
    merged.push_back(values.insert({&bits, 1}));
    if (merged.back() == std::ssize(distinct)) distinct.push_back(value);
  }
  table.value = std::move(distinct);
  std::vector<std::size_t> later_row(arena.vertex_count(), 0);
  for (int t = table.window - 1; t >= 0; --t) {
    Table::Layer& old = table.layers[t];
    Table::Layer layer{.first_cell = {0}};
    std::vector<int> now;
    for (const int v : arena.vertices()) {
      const Range edges = arena.edges(v);
      TupleSet<int> futures(edges.size());
      std::vector<int> future(edges.size());
      for (const int cell : Range{0, table.width(t, v)}) {
        for (const int o : edges)
          future[o - edges.first] = merged[later_row[arena.target[o]] + table.next(t, o, cell)];
        now.push_back(futures.insert(future));
      }
      layer.first_cell.push_back(layer.first_cell.back() + futures.size());
      for (const int i : Range{0, edges.size()}) {
        layer.first_next.push_back(layer.next.size());
        for (const int cell : Range{0, futures.size()}) layer.next.push_back(futures[cell][i]);
      }
    }
    merged = std::move(now);
    later_row = std::move(old.first_cell);
    old = std::move(layer);
  }
}

template <class Rules>
std::optional<Table> enumerate(const Arena& arena, Rules& rules, int window,
                               const TableOptions& options) {
  std::vector<Sum> key = rules.empty();
  const std::size_t length = key.size();
  // What a step or a new cell uses up: more than its bytes, so that a refusal comes quickly.
  const double step_cost = 48 + 8 * static_cast<double>(length);
  const double cell_cost = 192 + 32 * static_cast<double>(length);
  double spent = 64.0 * window * (arena.vertex_count() + arena.outcome_count());
  double cells = 0;
  if (spent > options.most_bytes) return {};

  Table table{.window = window, .vertex_count = arena.vertex_count()};
  std::vector<TupleSet<Sum>> rows(arena.vertex_count(), TupleSet<Sum>(length));
  for (TupleSet<Sum>& row : rows) row.insert(key);
  for (int t = 0; t < window; ++t) {
    const bool last = t + 1 == window;
    std::vector<TupleSet<Sum>> later(last ? 1 : arena.vertex_count(), TupleSet<Sum>(length));
    Table::Layer layer{.first_cell = {0}};
    for (const int v : arena.vertices()) {
      layer.first_cell.push_back(layer.first_cell.back() + rows[v].size());
      for (const int c : arena.choices(v)) {
        for (const int o : arena.outcomes(c)) {
          TupleSet<Sum>& row = later[last ? 0 : arena.target[o]];
          const int before = row.size();
          layer.first_next.push_back(layer.next.size());
          for (const int cell : Range{0, rows[v].size()}) {
            std::copy_n(rows[v][cell].begin(), length, key.begin());
            rules.extend(key, c);
            rules.decide(key, t + 1, arena.target[o]);
            layer.next.push_back(row.insert(key));
          }
          cells += row.size() - before;
          spent += step_cost * rows[v].size() + cell_cost * (row.size() - before);
          if (spent > options.most_bytes || cells > options.most_cells) return {};
        }
      }
    }
    table.layers.push_back(std::move(layer));
    rows = std::move(later);
  }
  for (const int cell : Range{0, rows[0].size()}) {
    const double value = rules.value(rows[0][cell]);
    table.value.push_back(std::isfinite(value) ? value : std::numeric_limits<double>::infinity());
    if (options.keep_means) rules.append_means(rows[0][cell], table.means);
  }
  if (!options.keep_means) merge_equivalent_cells(arena, table);
  return table;
}

}  // namespace

std::optional<Table> sparse_table(const Arena& arena, const Lattice& lattice,
                                  const TableOptions& options) {
  LatticeRules rules(arena, lattice, !options.keep_means);
  return enumerate(arena, rules, lattice.window(), options);
}

std::optional<Table> sparse_table(const Region& region, const Decomposition& decomposition,
                                  int window, const TableOptions& options) {
  CallersRules rules{region, decomposition};
  return enumerate(region.arena, rules, window, options);
}

}  // namespace winmp
