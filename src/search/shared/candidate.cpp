#include "search/shared/candidate.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "chain/components.hpp"
#include "window/engines.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

double span_of(const std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return *most - *least;
}

// No two windows of the strategy differ by more.
double span_of_eval(const Problem& problem, const Strategy& strategy, int budget_mib) {
  const Plan plan = compile_within(problem, region_of(strategy), budget_mib, true);
  double span = span_of(plan.outcome_cost);
  for (const Table& table : plan.tables) span += span_of(table.value);
  return span;
}

}  // namespace

double violation_of(const Problem& problem, const std::vector<RequirementCheck>& checks) {
  double sum = 0;
  for (std::size_t i = 0; i < checks.size(); ++i) {
    if (checks[i].met) continue;
    const double limit = problem.requirements[i].limit;
    const double miss = std::abs(checks[i].measured - limit);
    sum += std::max(miss / (limit == 0 ? 1 : std::abs(limit)), std::numeric_limits<double>::min());
  }
  return sum;
}

Candidate assess(const Problem& problem, Strategy strategy, int budget_mib, Proportions frequency) {
  const EvaluationOptions options{.memory_budget_mib = budget_mib};
  if (frequency.share.empty()) frequency = long_run_frequencies(strategy);
  Candidate own{std::move(strategy), 0, std::move(frequency)};
  std::vector<int> recurrent;
  for (const std::vector<int>& pairs : bottom_components(chain_of(own.strategy))) {
    std::vector<double> pi;
    double share = 0;
    for (const int pair : pairs) share += pi.emplace_back(own.frequency.share[pair]);
    if (share == 0) continue;
    for (double& p : pi) p /= share;
    const Average average =
        std::ssize(pairs) == own.strategy.size()
            ? long_run_average(problem, own.strategy, pi, options)
            : long_run_average(problem, closed_part(own.strategy, pairs), pi, options);
    own.value += share * average.value;
    own.magnitude += share * average.size;
    recurrent.insert(recurrent.end(), pairs.begin(), pairs.end());
  }
  if (own.frequency.error > 0) {
    std::sort(recurrent.begin(), recurrent.end());
    own.uncertainty = own.frequency.error / 2 *
                      span_of_eval(problem, closed_part(own.strategy, recurrent), budget_mib);
  }
  if (!problem.requirements.empty()) {
    own.checks = evaluate_at(problem, own.strategy, own.frequency.share, options).requirements;
    own.violation = violation_of(problem, own.checks);
  }
  return own;
}

Candidate best_bottom(const Problem& problem, const Strategy& strategy, int budget_mib) {
  Candidate best;
  for (const std::vector<int>& pairs : bottom_components(chain_of(strategy))) {
    Candidate own = assess(problem, closed_part(strategy, pairs), budget_mib);
    if (own.beats(best)) best = std::move(own);
  }
  return best;
}

Strategy strategy_of(const Arena& arena, const std::vector<int>& policy) {
  Strategy strategy;
  std::size_t moves = 0;
  for (const int c : policy) moves += arena.outcomes(c).size();
  strategy.moves.reserve(moves);
  for (const int v : arena.vertices()) {
    for (const int o : arena.outcomes(policy[v]))
      strategy.moves.push_back(
          {policy[v], arena.target[o], arena.probability[o], arena.own_row(o)});
    strategy.end_pair({v, 0});
  }
  return strategy;
}

Strategy strategy_of(const Region& region, const std::vector<int>& policy) {
  Strategy strategy = strategy_of(region.arena, policy);
  for (Move& move : strategy.moves) move.choice = region.choice[move.choice];
  for (Pair& pair : strategy.pairs) pair.vertex = region.vertex[pair.vertex];
  return strategy;
}

}  // namespace winmp
