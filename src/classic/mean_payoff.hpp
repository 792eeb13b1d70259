// The classic problem: the least long-run average cost in a strongly connected MDP.
#pragma once

#include <vector>

#include "model/mdp.hpp"
#include "model/stop.hpp"

namespace winmp {

struct MeanPayoffSolution {
  std::vector<int> policy;        // by vertex: a choice
  std::vector<int> plain_policy;  // As good, with every tie going to the first choice.
  double lower_bound = 0;         // The policy's own average, unless it was stopped early.
};

// Value iteration for a start, then Howard's policy iteration. `cost` goes by choice.
MeanPayoffSolution solve_mean_payoff(const Arena& arena, const std::vector<double>& cost,
                                     const KeepGoing& keep_going);

}  // namespace winmp
