// The optimum over all strategies in an end component.
#pragma once

#include <vector>

#include "search/exact/unfolding.hpp"

namespace winmp {

struct ExactSolution {
  Candidate best;  // Deterministic, with its memory minimised.
  double lower_bound = -kInfinity;
};

ExactSolution solve_exactly(const Unfolding& unfolding, const KeepGoing& keep_going);

// The strategy that takes choice policy[v] at each vertex of a region. All memory states are 0.
Strategy strategy_of(const Region& region, const std::vector<int>& policy);

}  // namespace winmp
