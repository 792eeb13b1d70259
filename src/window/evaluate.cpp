#include "window/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "chain/total_reward.hpp"
#include "model/invariant.hpp"
#include "window/engines.hpp"
#include "window/polling.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

bool is_distribution(const std::vector<double>& shares) {
  return std::all_of(shares.begin(), shares.end(), [](double p) { return p >= 0; }) &&
         std::abs(std::accumulate(shares.begin(), shares.end(), 0.0) - 1) <=
             tolerance::kComputedDistribution;
}

struct Bottom {
  // Solves for the invariant distribution unless it is given.
  Bottom(const Strategy& whole, const std::vector<int>& pairs, std::vector<double> known = {})
      : strategy(closed_part(whole, pairs)),
        pi(known.empty() ? invariant_distribution(chain_of(strategy)) : std::move(known)) {
    invariant("an invariant distribution is a distribution", [&] { return is_distribution(pi); });
    invariant("the moves of a pair sum to 1", [&] {
      for (const int pair : Range{0, strategy.size()}) {
        double sum = 0;
        for (const Move& move : strategy.moves_of(pair)) sum += move.probability;
        if (!sums_to_one(sum)) return false;
      }
      return true;
    });
    poll_after(5'000 + 100 * strategy.moves.size());
  }

  [[nodiscard]] Average average(const Measure& measure, const EvaluationOptions& options) const {
    return long_run_average(measure, strategy, pi, options);
  }

  // With all its digits, since the global value may subtract one mean from another.
  [[nodiscard]] Precise mean(const Payoff& payoff) const {
    std::vector<Precise> sums(payoff.parts().size());
    Precise total;
    for (const int pair : Range{0, strategy.size()}) {
      for (const Move& move : strategy.moves_of(pair)) {
        const double flow = pi[pair] * move.probability;
        total = total + flow;
        for (const int i : payoff.parts()) {
          const Sum units = payoff.part(i).units[move.pay_row()];
          if (units != 0) sums[i] = sums[i] + to_precise(units) * flow;
        }
      }
      poll_after(20 * strategy.moves_of(pair).size());
    }
    Precise result;
    for (const int i : payoff.parts())
      result = result + payoff.part(i).precise_mean(sums[i] / total, 1);
    return result;
  }

  Strategy strategy;
  std::vector<double> pi;
};

// By pair of reachable_part(): the strategy's own.
std::vector<int> reachable_pairs(const Strategy& strategy) {
  const std::vector<bool> reached = reachable_from(chain_of(strategy), strategy.start);
  std::vector<int> pairs;
  for (const int pair : Range{0, strategy.size()}) {
    if (reached[pair]) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<double> frequencies(const Strategy& strategy) {
  const std::vector<int> original = reachable_pairs(strategy);
  const Strategy part = reachable_part(strategy, strategy.start);
  const MarkovChain chain = chain_of(part);
  const std::vector<std::vector<int>> bottoms = bottom_components(chain);
  const std::vector<double> shares = absorption_shares(chain, bottoms, part.start).share;
  std::vector<double> frequency(strategy.size());
  for (std::size_t b = 0; b < bottoms.size(); ++b) {
    const Bottom bottom(part, bottoms[b]);
    for (std::size_t i = 0; i < bottom.pi.size(); ++i)
      frequency[original[bottoms[b][i]]] = shares[b] * bottom.pi[i];
  }
  return frequency;
}

// Where a run from the start ends up.
struct LongRun {
  LongRun(const Strategy& strategy, std::span<const double> frequency)
      : reached(reachable_part(strategy, strategy.start)) {
    const std::vector<int> original = reachable_pairs(strategy);
    for (const std::vector<int>& pairs : bottom_components(chain_of(reached))) {
      std::vector<double> pi;
      pi.reserve(pairs.size());
      for (const int pair : pairs) pi.push_back(frequency[original[pair]]);
      const double share = shares.emplace_back(std::accumulate(pi.begin(), pi.end(), 0.0));
      // A component whose share has underflowed still has windows that can occur.
      for (double& p : pi) p = share > 0 ? p / share : 1.0 / static_cast<double>(pi.size());
      bottoms.emplace_back(reached, pairs, std::move(pi));
    }
    invariant("a run ends in some bottom component", [&] { return is_distribution(shares); });
  }

  [[nodiscard]] Average average(const Measure& measure, const EvaluationOptions& options) const {
    Average sum;
    for (std::size_t b = 0; b < bottoms.size(); ++b) {
      const Average own = bottoms[b].average(measure, options);
      sum = {sum.value + shares[b] * own.value, sum.size + shares[b] * own.size};
    }
    return sum;
  }

  Strategy reached;
  std::vector<Bottom> bottoms;
  std::vector<double> shares;  // by bottom component
};

// The part of a strategy that a run can be in after at least so many steps from any pair.
Strategy part_after(const Strategy& strategy, int steps) {
  std::vector<int> ways_in(strategy.size());
  for (const Move& move : strategy.moves) ++ways_in[move.to];
  std::vector<int> left;
  std::vector<int> leaving;
  for (const int pair : Range{0, strategy.size()}) {
    if (ways_in[pair] == 0) leaving.push_back(pair);
  }
  for (; steps > 0 && !leaving.empty(); --steps) {
    for (const int pair : std::exchange(leaving, {})) {
      ways_in[pair] = -1;
      for (const Move& move : strategy.moves_of(pair)) {
        if (--ways_in[move.to] == 0) leaving.push_back(move.to);
      }
    }
  }
  for (const int pair : Range{0, strategy.size()}) {
    if (ways_in[pair] >= 0) left.push_back(pair);
  }
  return closed_part(strategy, left);
}

// For an `always` that holds in the long run. A short reading sees the end of a whole window, and
// so not the first steps of a run.
bool holds_from_start(const Measure& broken, const LongRun& run, const EvaluationOptions& options) {
  if (run.bottoms[0].strategy.size() == run.reached.size()) return true;
  try {
    return !can_be_positive(
        broken, part_after(run.reached, broken.problem().window - broken.steps()), options);
  } catch (const Error& error) {
    if (error.kind == Error::Kind::kLimit) throw;
    return false;  // The condition has no value on some window on the way.
  }
}

std::vector<RequirementCheck> checks(const Problem& problem, const LongRun& run,
                                     const EvaluationOptions& options) {
  std::vector<RequirementCheck> all;
  for (const Requirement& requirement : problem.requirements) {
    const Measure measure(problem, requirement);
    const Average average = run.average(measure, options);
    RequirementCheck& check = all.emplace_back();
    check.measured = average.value;
    if (requirement.kind == Requirement::Kind::kAverage) {
      check.met = requirement.admits(average.value, average.size);
      continue;
    }
    // A share of 0 may have underflowed, so the graph has the last word.
    check.met = average.value == 0 &&
                std::none_of(run.bottoms.begin(), run.bottoms.end(), [&](const Bottom& bottom) {
                  return can_be_positive(measure, bottom.strategy, options);
                });
    check.from_start = check.met && holds_from_start(measure, run, options);
  }
  return all;
}

}  // namespace

Evaluation evaluate(const Problem& problem, const Strategy& strategy,
                    const EvaluationOptions& options) {
  return evaluate_at(problem, strategy, frequencies(strategy), options);
}

Evaluation evaluate_at(const Problem& problem, const Strategy& strategy,
                       std::span<const double> frequency, const EvaluationOptions& options) {
  const LongRun run(strategy, frequency);
  const std::vector<Payoff>& payoffs = problem.mdp.payoffs;
  Evaluation result{.value = run.average(problem, options).value,
                    .mean_payoff = std::vector<double>(payoffs.size()),
                    .frequency = {frequency.begin(), frequency.end()},
                    .requirements = checks(problem, run, options)};
  for (std::size_t b = 0; b < run.bottoms.size(); ++b) {
    const Bottom& bottom = run.bottoms[b];
    std::vector<Precise> means(payoffs.size());
    for (std::size_t i = 0; i < payoffs.size(); ++i) {
      means[i] = bottom.mean(payoffs[i]);
      result.mean_payoff[i] += run.shares[b] * means[i].nearest;
    }
    result.global_value += run.shares[b] * problem.eval.precisely(means).nearest;
  }
  return result;
}

std::vector<RequirementCheck> check_requirements(const Problem& problem, const Strategy& strategy,
                                                 const EvaluationOptions& options) {
  if (problem.requirements.empty()) return {};
  return checks(problem, LongRun(strategy, frequencies(strategy)), options);
}

BestComponent best_component(const Problem& problem, const Strategy& strategy,
                             const EvaluationOptions& options) {
  const Measure eval(problem);
  BestComponent best{.value = kInfinity};
  for (const std::vector<int>& pairs : bottom_components(chain_of(strategy))) {
    Bottom bottom(strategy, pairs);
    const double value = bottom.average(eval, options).value;
    if (value < best.value) best = {std::move(bottom.strategy), value};
  }
  return best;
}

int best_start(const Problem& problem, const Strategy& strategy, const EvaluationOptions& options) {
  const MarkovChain chain = chain_of(strategy);
  std::vector<double> value(strategy.size());
  std::vector<int> recurrent;
  for (const std::vector<int>& pairs : bottom_components(chain)) {
    const double own = Bottom(strategy, pairs).average(problem, options).value;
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
    // Whichever start this picks is then evaluated.
    static_cast<void>(
        extend_to_transient_nodes(chain, std::vector<double>(strategy.size()), value));
  }
  return *std::min_element(starts.begin(), starts.end(),
                           [&](int a, int b) { return value[a] < value[b]; });
}

void check_eval_is_finite(const Problem& problem) {
  const Region region = reachable_region(problem.mdp.arena, problem.mdp.initial);
  const auto check = [&](const Measure& measure) {
    if (!is_plainly_finite(measure, region)) compile(measure, region, false, kQuickTable);
  };
  check(problem);
  for (const Requirement& requirement : problem.requirements) check({problem, requirement});
}

}  // namespace winmp
