#include "search/exact/exact.hpp"

#include <utility>

#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "classic/mean_payoff.hpp"
#include "model/error.hpp"
#include "search/shared/memory_states.hpp"

namespace winmp {

Strategy strategy_of(const Region& region, const std::vector<int>& policy) {
  Strategy strategy;
  for (const int v : region.arena.vertices()) {
    for (const int o : region.arena.outcomes(policy[v])) {
      strategy.moves.push_back({region.choice[policy[v]], region.arena.target[o],
                                region.arena.probability[o], region.arena.own_row(o)});
    }
    strategy.end_pair({region.vertex[v], 0});
  }
  return strategy;
}

ExactSolution solve_exactly(const Unfolding& unfolding, const KeepGoing& keep_going) {
  if (!std::all_of(unfolding.cost.begin(), unfolding.cost.end(),
                   [](double x) { return std::isfinite(x); })) {
    throw Error(Error::Kind::kEval,
                "Eval is not finite on a window that can occur. Guard that case with ?:.");
  }
  const MeanPayoffSolution solution =
      solve_mean_payoff(unfolding.region.arena, unfolding.cost, keep_going);
  // Optimal policies differ in the memory that they need.
  Candidate best;
  for (const std::vector<int>* policy : {&solution.policy, &solution.plain_policy}) {
    const Strategy whole = strategy_of(unfolding.region, *policy);
    for (const std::vector<int>& bottom : bottom_components(chain_of(whole))) {
      const Strategy part = closed_part(whole, bottom);
      const std::vector<double> pi = invariant_distribution(chain_of(part));
      Candidate own{minimise_memory(part), 0};
      for (std::size_t i = 0; i < pi.size(); ++i)
        own.value += pi[i] * unfolding.cost[(*policy)[bottom[i]]];
      const auto size = [](const Candidate& c) {
        return std::pair(c.strategy.memory(), c.strategy.size());
      };
      if (best.empty() ||
          (meets_bound(own.value, best.value, tolerance::kOnTarget) && size(own) < size(best)))
        best = std::move(own);
    }
    if (solution.plain_policy == solution.policy || !keep_going()) break;
  }
  return {std::move(best), solution.lower_bound};
}

}  // namespace winmp
