// The window with the highest Eval that a strategy can meet in the long run.
#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/strategy.hpp"

namespace winmp {

struct WorstWindow {
  // In the MDP's numbers.
  struct Step {
    int vertex = 0;
    int choice = 0;
    int pay_row = 0;
    int to = 0;
  };

  double eval = 0;
  double probability = 0;   // The long-run share of windows with that Eval. It may underflow to 0.
  std::vector<Step> steps;  // The d steps of one of them.
  bool sampled = false;     // If so, it is only the worst one seen in a simulation.
};

// `frequency` is Evaluation::frequency for this strategy. It samples where the exact answer would
// take too long, or after a stop.
WorstWindow worst_window(const Problem& problem, const Strategy& strategy,
                         std::span<const double> frequency);

}  // namespace winmp
