#include "search/shared/searched_regions.hpp"

#include <utility>

#include "search/exact/exact.hpp"
#include "window/evaluate.hpp"

namespace winmp {

std::vector<Region> components_of(const Problem& problem) {
  return end_components(reachable_region(problem.mdp.arena, problem.mdp.initial));
}

int most_memory(const Problem& problem, const Region& component) {
  int most = 1;
  for (const int v : component.vertex) most = std::max(most, problem.memory_of(v));
  return most;
}

Candidate default_candidate(const Problem& problem, const Region& component, int budget_mib) {
  const std::vector<int> policy(component.arena.first_choice.begin(),
                                component.arena.first_choice.end() - 1);
  BestComponent best =
      best_component(problem, strategy_of(component, policy), {.memory_budget_mib = budget_mib});
  return {std::move(best.strategy), best.value};
}

}  // namespace winmp
