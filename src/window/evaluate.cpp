#include "window/evaluate.hpp"

#include <algorithm>
#include <limits>

#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "model/number.hpp"
#include "window/reference.hpp"
#include "window/tables/plan.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

// The long-run average of a quantity that goes by move.
template <class ByMove>
double per_step(const Strategy& strategy, const std::vector<double>& pi, ByMove of) {
  double sum = 0;
  for (const int pair : Range{0, strategy.size()}) {
    for (const int m : Range{strategy.first_move[pair], strategy.first_move[pair + 1]}) {
      sum += pi[pair] * strategy.moves[m].probability * of(m);
    }
  }
  return sum;
}

struct Bottom {
  Strategy strategy;
  std::vector<double> pi;
  double value = 0;
};

Bottom evaluate_bottom(const Problem& problem, const Strategy& whole, const std::vector<int>& pairs,
                       const EvaluationOptions& options) {
  Bottom bottom{closed_part(whole, pairs)};
  const Strategy& strategy = bottom.strategy;
  const MarkovChain chain = chain_of(strategy);
  bottom.pi = invariant_distribution(chain);
  if (options.engine == Engine::kPaper) {
    bottom.value =
        dot(bottom.pi, window_values_by_maps(problem, strategy, options.memory_budget_mib));
  } else if (options.engine == Engine::kDfs) {
    bottom.value = dot(bottom.pi, window_values_by_paths(problem, strategy));
  } else {
    const Region region = region_of(strategy);
    const Plan plan = compile_within(problem, region, options.memory_budget_mib);
    bottom.value =
        plan.constant + per_step(strategy, bottom.pi, [&](int m) { return plan.step_cost[m]; });
    for (const Table& table : plan.tables) {
      bottom.value += dot(bottom.pi, expected_values(region.arena, table, chain.probability));
    }
  }
  return bottom;
}

}  // namespace

Evaluation evaluate(const Problem& problem, const Strategy& strategy,
                    const EvaluationOptions& options) {
  const std::vector<bool> reached = reachable_from(chain_of(strategy), strategy.start);
  std::vector<int> original;
  for (const int pair : Range{0, strategy.size()}) {
    if (reached[pair]) original.push_back(pair);
  }
  const Strategy part = reachable_part(strategy, strategy.start);
  const MarkovChain chain = chain_of(part);
  const std::vector<std::vector<int>> bottoms = bottom_components(chain);
  const std::vector<double> shares = absorption_probabilities(chain, bottoms, part.start);

  const std::vector<Payoff>& payoffs = problem.mdp.payoffs;
  Evaluation result{.mean_payoff = std::vector<double>(payoffs.size()),
                    .frequency = std::vector<double>(strategy.size())};
  for (std::size_t b = 0; b < bottoms.size(); ++b) {
    const Bottom bottom = evaluate_bottom(problem, part, bottoms[b], options);
    std::vector<double> means(payoffs.size());
    for (std::size_t i = 0; i < payoffs.size(); ++i) {
      means[i] = per_step(bottom.strategy, bottom.pi,
                          [&](int m) { return payoffs[i].value(bottom.strategy.moves[m].choice); });
      result.mean_payoff[i] += shares[b] * means[i];
    }
    result.value += shares[b] * bottom.value;
    result.global_value += shares[b] * problem.eval(means);
    for (std::size_t i = 0; i < bottoms[b].size(); ++i)
      result.frequency[original[bottoms[b][i]]] = shares[b] * bottom.pi[i];
  }
  return result;
}

BestComponent best_component(const Problem& problem, const Strategy& strategy,
                             const EvaluationOptions& options) {
  BestComponent best{.value = std::numeric_limits<double>::infinity()};
  for (const std::vector<int>& pairs : bottom_components(chain_of(strategy))) {
    Bottom bottom = evaluate_bottom(problem, strategy, pairs, options);
    if (best.strategy.size() == 0 || bottom.value < best.value)
      best = {std::move(bottom.strategy), bottom.value};
  }
  return best;
}

int best_start(const Problem& problem, const Strategy& strategy, const EvaluationOptions& options) {
  const MarkovChain chain = chain_of(strategy);
  std::vector<double> value(strategy.size());
  std::vector<int> recurrent;
  for (const std::vector<int>& pairs : bottom_components(chain)) {
    const double own = evaluate_bottom(problem, strategy, pairs, options).value;
    for (const int pair : pairs) value[pair] = own;
    recurrent.push_back(pairs.front());
  }
  std::vector<int> starts;
  for (const int pair : Range{0, strategy.size()}) {
    if (strategy.pairs[pair].vertex == problem.mdp.initial) starts.push_back(pair);
  }
  if (starts.empty()) {
    starts = recurrent;
  } else {
    extend_to_transient_nodes(chain, std::vector<double>(strategy.size()), value);
  }
  return *std::min_element(starts.begin(), starts.end(),
                           [&](int a, int b) { return value[a] < value[b]; });
}

void check_eval_is_finite(const Problem& problem) {
  const Region region = reachable_region(problem.mdp.arena, problem.mdp.initial);
  if (!problem.decomposition) {
    const Lattice lattice(whole_term(problem.eval, problem.mdp, region), problem.window, false);
    if (lattice.enclose(lattice.box()).is_finite()) return;
  }
  compile(problem, region, false, {.most_bytes = 2e8, .most_cells = 3e7});
}

}  // namespace winmp
