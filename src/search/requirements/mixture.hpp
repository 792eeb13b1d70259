// The best mixture of strategies under `average` requirements, by column generation.
//
// For multipliers μ ≥ 0, Eval + Σ μ × excess is an ordinary objective. Its optimum is one more
// strategy to mix, and its bound holds for all strategies that meet the requirements. A linear
// program finds the best mixture so far, and its prices are the next multipliers.
#pragma once

#include <functional>
#include <vector>

#include "search/shared/candidate.hpp"
#include "search/shared/searched_problem.hpp"

namespace winmp {

// One way to stay in a component. Pairs with the same vertex and memory state, in any two of these,
// must have the same history as far as any window can tell. Memory states start at 1.
struct Stay {
  Strategy strategy;           // One bottom component. Empty if none keeps every `always`.
  std::vector<double> totals;  // The average of Eval, and then of each excess.
  double bound = -kInfinity;   // Below the weighted totals of every way to stay here.
};

// The best way to stay in a component, for these weights of the totals.
using Pricing = std::function<Stay(int component, const std::vector<double>& weights)>;

struct Mixture {
  Strategy strategy;  // The best, or else the closest. Empty if there is none.
  double lower_bound = -kInfinity;
  bool impossible = false;
};

// `slack` says, by average, how much excess still counts as none.
Mixture best_mixture(const SearchedProblem& searched, const std::vector<double>& slack,
                     const Pricing& pricing);

}  // namespace winmp
