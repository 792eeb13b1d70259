// The windows of a strategy's long run, with their probabilities: in a table, or one by one.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "chain/end_components.hpp"
#include "model/stop.hpp"
#include "window/sliding_window.hpp"
#include "window/tables/table.hpp"

namespace winmp {

class LongRunWindows {
 public:
  // `frequency` is Evaluation::frequency. The problem must outlive it.
  LongRunWindows(const Problem& problem, const Strategy& strategy,
                 std::span<const double> frequency);

  // The bottom components that the start can reach.
  [[nodiscard]] const Strategy& strategy() const { return strategy_; }
  // Their chain. Outcome i is move i.
  [[nodiscard]] const Region& region() const { return region_; }
  // Whether they are cycles that are quickly gone round. Then visit() sees every window.
  [[nodiscard]] bool are_cycles() const { return are_cycles_; }

  // What `compute` makes of a table, as an optional. Nothing for cycles, or after a stop.
  template <class Compute>
  auto tabulate(Compute compute) const -> decltype(compute()) {
    try {
      if (!are_cycles() && !stop_requested()) return compute();
    } catch (const Stopped&) {
    }
    return {};
  }
  // What a table may cost that is one of `tables` of its kind.
  [[nodiscard]] TableOptions table_options(int tables = 1) const;
  // By cell of the last layer.
  [[nodiscard]] std::vector<double> probabilities(const Table& table) const;

  // Is given a window, its moves, and a weight in proportion to its probability.
  using Visitor = std::function<void(SlidingWindow&, std::span<const int> moves, double weight)>;
  // Visits all windows of cycles, or else a sample with a fixed seed, which a stop cuts short.
  // The visitor should read about so many payoffs.
  void visit(const Visitor& visitor, int payoffs) const;

 private:
  void go_round(const Visitor& visitor) const;
  void sample(const Visitor& visitor, int payoffs) const;

  const Problem& problem_;
  Strategy strategy_;
  Region region_;
  std::vector<double> start_;   // by pair
  std::vector<double> weight_;  // by move
  bool are_cycles_ = false;
};

}  // namespace winmp
