// A random run of a strategy, with its sliding window.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/strategy.hpp"
#include "window/sliding_window.hpp"

namespace winmp {

struct SimulatedStep {
  int pair = 0;                // Where the step starts.
  Move move;                   // The move taken; the step pays its pay_row().
  std::vector<double> means;   // Of the last d steps, by payoff; empty until there are d.
  std::optional<double> eval;  // Of that window.
};

// One of a pair's moves, by their probabilities.
const Move& random_move(const Strategy& strategy, int pair, Random& random);

// The same seed gives the same run on every platform. The arguments must outlive it.
class Simulation {
 public:
  Simulation(const Problem& problem, const Strategy& strategy, std::uint64_t seed);

  SimulatedStep step();

  // The latest steps, to read other measures off.
  [[nodiscard]] SlidingWindow& window() { return window_; }

  // Moves to another pair, with an empty window.
  void restart_at(int pair);

 private:
  const Strategy& strategy_;
  Random random_;
  int pair_;
  Measure eval_;
  SlidingWindow window_;
};

}  // namespace winmp
