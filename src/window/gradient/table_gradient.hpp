// One table's share of the value and the gradient, for all starts at once.
//
// Forwards, F_t is the probability of each (pair, cell) after t steps from the invariant
// distribution. Backwards, V_t is the expected value still to come. A move's derivative is
// Σ_t F_t · V_{t+1}.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "window/gradient/kernel.hpp"
#include "window/gradient/pair_graph.hpp"
#include "window/tables/table.hpp"

namespace winmp {

enum class Precision { kSingle, kDouble };

struct GradientData {
  std::span<const double> probability;  // by move
  std::span<const double> pi;           // by pair
  std::span<double> value;              // by pair: V_0 is added
  std::span<double> gradient;           // by move: the derivative is added
};

// Allocates its layers on first use, so that bytes() can be asked first.
class TableGradient {
 public:
  virtual ~TableGradient() = default;
  virtual void add_to(const GradientData& data) = 0;
  [[nodiscard]] virtual double bytes() const = 0;
  [[nodiscard]] virtual double work() const = 0;  // Roughly in nanoseconds.
};

// Where the layers of F are kept. If all of them are more than `most_entries`, only every √d-th
// stays, and those between are computed a second time.
class LayerSchedule {
 public:
  LayerSchedule() = default;
  LayerSchedule(const std::vector<double>& sizes, double most_entries);

  [[nodiscard]] double entries() const { return entries_; }
  [[nodiscard]] std::size_t offset(int t) const { return static_cast<std::size_t>(offsets_[t]); }
  [[nodiscard]] bool reuses_space() const { return interval_ > 1; }

  // Given F_0: forward(t) makes F_t from F_{t-1}, and backward(t) makes V_t and needs F_t.
  template <class Forward, class Backward>
  void run(Forward forward, Backward backward) const {
    const int window = static_cast<int>(offsets_.size());
    for (int t = 1; t < window; ++t) forward(t);
    for (int t = window - 1; t >= 0; --t) {
      if ((t + 1) % interval_ == 0 && t + 1 < window) {
        for (int again = t + 2 - interval_; again <= t; ++again) forward(again);
      }
      backward(t);
    }
  }

 private:
  std::vector<double> offsets_;
  double entries_ = 0;
  int interval_ = 1;
};

// The arena, the graph and the table must outlive a gradient that is made from them.
struct GradientTable {
  const Arena& arena;  // Strongly connected.
  const PairGraph& graph;
  const Table& table;
  std::vector<double> value;  // In place of the table's own.
  double layer_bytes;         // All layers are kept if they take at most this.
};

std::unique_ptr<TableGradient> dense_gradient(const GradientTable& table, Precision precision,
                                              int vector_bytes = kernel::native_bytes());
std::unique_ptr<TableGradient> sparse_gradient(const GradientTable& table);

}  // namespace winmp
