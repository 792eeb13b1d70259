// A random run of a strategy, with its sliding window.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/strategy.hpp"

namespace winmp {

struct SimulatedStep {
  int pair = 0;                // Where the step starts.
  Move move;                   // The move taken; the step pays what move.choice pays.
  std::vector<double> means;   // Of the last d steps, by payoff; empty until there are d.
  std::optional<double> eval;  // Of that window.
};

// The same seed gives the same run on every platform. The arguments must outlive it.
class Simulation {
 public:
  Simulation(const Problem& problem, const Strategy& strategy, std::uint64_t seed);

  SimulatedStep step();

  // Moves to another pair, with an empty window.
  void restart_at(int pair);

 private:
  const Problem& problem_;
  const Strategy& strategy_;
  Random random_;
  int pair_;
  std::deque<int> window_;  // choices
  std::vector<Sum> sums_;
};

}  // namespace winmp
