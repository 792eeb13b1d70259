// A strategy that a method has found, and how good it is.
#pragma once

#include <cmath>
#include <vector>

#include "chain/end_components.hpp"
#include "chain/long_run.hpp"
#include "classic/mean_payoff.hpp"
#include "model/problem.hpp"
#include "model/stop.hpp"
#include "search/tolerances.hpp"

namespace winmp {

// In an end component, its strategy is one bottom component. Empty until one is found.
struct Candidate {
  Strategy strategy;
  double value = kInfinity;

  // The rest is set by assess(). Until then the value may be approximate.
  Proportions frequency{};  // by pair
  double magnitude = 0;     // Of the numbers that were added up to the value.
  double uncertainty = 0;   // How far the error of `frequency` can have moved it.
  std::vector<RequirementCheck> checks{};
  double violation = 0;  // How far the requirements are missed. It is 0 only if all are met.

  [[nodiscard]] bool empty() const { return strategy.size() == 0; }
  [[nodiscard]] bool assessed() const { return !frequency.share.empty(); }

  // By more than rounding: first in the requirements, and then in the value.
  [[nodiscard]] bool beats(const Candidate& other) const {
    if (empty() || other.empty()) return !empty();
    if (std::abs(violation - other.violation) >
        tolerance::kStalled * std::min(violation, other.violation))
      return violation < other.violation;
    return value < other.value - tolerance::kTie * std::abs(other.value);
  }
  void improve(const Candidate& other) {
    if (other.beats(*this)) *this = other;
  }
};

// Evaluates a strategy exactly, from its start. Without `frequency` it solves the chain.
Candidate assess(const Problem& problem, Strategy strategy, int budget_mib,
                 Proportions frequency = {});

// The best of a strategy's bottom components, assessed.
Candidate best_bottom(const Problem& problem, const Strategy& strategy, int budget_mib);

// The strategy that takes choice policy[v] at each vertex of a region, or of the MDP. All memory
// states are 0.
Strategy strategy_of(const Region& region, const std::vector<int>& policy);
Strategy strategy_of(const Arena& arena, const std::vector<int>& policy);

double violation_of(const Problem& problem, const std::vector<RequirementCheck>& checks);

// For ending a task early. Whether a result is optimal is decided with a GapScale.
inline bool meets_bound(double value, double bound, double within = tolerance::kOptimal) {
  return GapScale{value, std::abs(value)}.meets(bound, within);
}

}  // namespace winmp
