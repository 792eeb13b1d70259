// The stationary bound and the sliding controllers on their own, without the exact method that
// would take their place on a small model.
#pragma once

#include "search/bound/stationary.hpp"
#include "search/sliding/parts.hpp"
#include "search/solve.hpp"
#include "support/random_models.hpp"

namespace winmp::samples {

// Strongly connected, with chance, and small enough for the exact method.
inline Problem small_chance_model(int seed) {
  Random random(seed);
  MdpBuilder builder = random_mdp(random, {.vertices = 3 + seed % 3, .payoff_range = 3});
  return problem_of(std::move(builder), evals()[seed % 7], 3 + seed / 7 % 3);
}

struct LongWindowResults {
  double bound = -kInfinity;  // With every number of blocks.
  double guide_value = 0;
  std::vector<SlidingController> controllers;  // From the guide, and from the bound.
};

inline LongWindowResults long_window_results(const Problem& problem, int memory, double work) {
  Problem small = problem;
  small.memory = memory;
  const Solution guide =
      solve(small, {.method = Method::kGradient, .steps = 120, .restarts = 1, .threads = 1});
  const Region region = reachable_region(problem.mdp.arena, {});
  const RelaxedTerms terms = *relaxed_terms(problem, region, {.most_bytes = 1e8}, 1e9);
  LongWindowResults results{*guide.lower_bound, guide.value};
  const double scale = terms.span() / 10;
  std::vector<double> prices;
  Relaxation relaxation(region.arena, terms, 1, scale);
  results.bound = std::max(results.bound, stationary_bound(relaxation, prices, work, {}));
  const std::vector<Automaton> none;
  const PartBuilder builder(region, terms, none, scale);
  const Guide from(region, guide.strategy);
  const int start = guide.strategy.pairs[0].vertex;
  results.controllers.push_back({start, {*builder.improving(from)}});
  if (!prices.empty())
    results.controllers.push_back(
        {start, {*builder.relaxed(relaxation.costs_to_go(prices), from)}});
  return results;
}

// A radio whose channel is good for so many steps on average, and then poor for three times as
// many.
inline Problem slow_radio(double steps, int window) {
  MdpBuilder builder({"x", "y"});
  for (const int v : Range{0, 4}) {
    const double change = 1 / (v < 2 ? steps : 3 * steps);
    const std::vector<Outcome> next{{v ^ 1, 0.3}, {v ^ 2, change}, {v, 0.7 - change}};
    builder.add_vertex({std::to_string(v), VertexKind::kActions});
    builder.add_choice(next, "wait");
    builder.add_choice(next, "send", pay(1, (v < 2 ? 3 : 1) * (1 + v % 2)));
  }
  return problem_of(std::move(builder), "9 * (x > 0.4) - y", window);
}

}  // namespace winmp::samples
