#include "api/api.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "api/validation.hpp"
#include "chain/tolerances.hpp"
#include "model/side_by_side.hpp"
#include "search/conclusion.hpp"
#include "search/findings.hpp"
#include "search/registry.hpp"
#include "search/solve.hpp"

namespace winmp::api {
namespace {

Report of_estimate(Solution solution, Estimate estimate) {
  solution.value = estimate.evaluation.value;
  solution.value_error = estimate.error;
  return {std::move(solution), std::move(estimate.evaluation), std::move(estimate.histograms),
          std::move(estimate.worst_window)};
}

// What follows from the search's findings in one pass, where a stop leaves no time for more.
Evaluation as_found(const Problem& problem, const Solution& solution) {
  const Findings& findings = *solution.findings;
  Evaluation evaluation{
      .value = solution.value, .frequency = findings.frequency, .requirements = findings.checks};
  for (const Payoff& payoff : problem.mdp.payoffs) {
    double& mean = evaluation.mean_payoff.emplace_back();
    for (const int pair : Range{0, solution.strategy.size()}) {
      for (const Move& move : solution.strategy.moves_of(pair))
        mean += findings.frequency[pair] * move.probability * payoff.value(move.pay_row());
    }
  }
  evaluation.global_value = problem.mdp.initial ? NAN : problem.eval(evaluation.mean_payoff);
  return evaluation;
}

void add_windows(const Problem& problem, Report& report) {
  const Strategy& strategy = report.solution.strategy;
  const std::vector<double>& frequency = report.evaluation.frequency;
  side_by_side([&] { report.histograms = histograms(problem, strategy, frequency); },
               [&] { report.worst_window = worst_window(problem, strategy, frequency); });
}

// The evaluation has the last word on the value and on the requirements.
void settle(const Problem& problem, Report& report) {
  Solution& solution = report.solution;
  const double value = report.evaluation.value;
  if (solution.findings &&
      std::abs(value - solution.value) >
          tolerance::kOptimal * std::max(solution.findings->magnitude, std::abs(value)))
    throw std::logic_error("The search claims " + format_double(solution.value) +
                           " for a strategy that has " + format_double(value) + ".");
  solution.value = value;
  if (!problem.requirements.empty() && solution.feasibility != Feasibility::kImpossible)
    solution.feasibility = violation_of(problem, report.evaluation.requirements) == 0
                               ? Feasibility::kMet
                               : Feasibility::kUnknown;
  if (solution.feasibility.value_or(Feasibility::kMet) != Feasibility::kMet) {
    solution.optimal = false;
  } else if (solution.lower_bound) {
    // The search has checked that they cross by rounding at most.
    solution.lower_bound = std::min(*solution.lower_bound, value);
  }
}

// Goes on for a moment after a stop, whether that came during the search or comes now.
KeepGoing time_for_report(const Solution& solution, const SearchOptions& options,
                          const ProgressCallback& progress) {
  const bool stopped = solution.stop_reason == StopReason::kTimeLimit ||
                       solution.stop_reason == StopReason::kCancelled;
  const double left = stopped ? 0
                      : options.time_limit > 0
                          ? std::max(0.0, options.time_limit - solution.findings->seconds)
                          : kInfinity;
  const Progress status{"final report", 1, solution.steps, solution.value, solution.lower_bound};
  return [=, in_time = for_seconds(left + kGraceSeconds), too_soon = for_seconds(0.05),
          asks = progress && !stopped]() mutable {
    if (asks && !too_soon()) {
      too_soon = for_seconds(0.05);
      asks = progress(status);
      if (!asks) in_time = for_seconds(kGraceSeconds);
    }
    return in_time();
  };
}

Report complete(const Problem& problem, Solution solution, const SearchOptions& options,
                const ProgressCallback& progress) {
  const EvaluationOptions evaluation{.memory_budget_mib = options.memory_budget_mib};
  if (solution.sliding) winmp::validate(problem.mdp, *solution.sliding);
  if (const std::shared_ptr<const Findings> findings = solution.findings;
      findings && findings->estimate)
    return of_estimate(std::move(solution), *findings->estimate);
  if (solution.sliding) {
    Estimate found = estimate(problem, *solution.sliding, {options.seed});
    return of_estimate(std::move(solution), std::move(found));
  }
  const StopScope scope(solution.findings ? time_for_report(solution, options, progress)
                                          : KeepGoing{});
  Report report{std::move(solution)};
  const Solution& own = report.solution;
  std::atomic<int> idle = thread_count(options.threads) - 1;
  const SpareThreads spare(idle);
  bool evaluated = false;
  try {
    validate(problem.mdp, own.strategy);
    if (choice_of(options.method).keeps_to_memory) validate_memory(problem, own.strategy);
    report.evaluation =
        own.findings ? evaluate_at(problem, own.strategy, own.findings->frequency, evaluation)
                     : winmp::evaluate(problem, own.strategy, evaluation);
    evaluated = true;
    add_windows(problem, report);
  } catch (const Stopped&) {
    if (!evaluated) report.evaluation = as_found(problem, own);
  }
  settle(problem, report);
  return report;
}

}  // namespace

void check(const Problem& problem) {
  validate(problem);
  check_eval_is_finite(problem);
}

Report solve(const Problem& problem, const SearchOptions& options,
             const ProgressCallback& progress) {
  validate(problem);
  return complete(problem, winmp::solve(problem, options, progress), options, progress);
}

Report evaluate(const Problem& problem, Strategy strategy, const EvaluationOptions& options) {
  validate(problem);
  validate(problem.mdp, strategy);
  Report report{{.memory = strategy.memory()}};
  const Proportions frequency = long_run_frequencies(strategy);
  report.evaluation = evaluate_at(problem, strategy, frequency.share, options);
  if (frequency.error > tolerance::kAccurateDistribution)
    report.solution.value_error =
        assess(problem, strategy, options.memory_budget_mib, frequency).uncertainty;
  report.solution.strategy = std::move(strategy);
  add_windows(problem, report);
  settle(problem, report);
  return report;
}

Report evaluate(const Problem& problem, SlidingController controller, std::uint64_t seed) {
  validate(problem);
  Report report = complete(problem, {.sliding = std::move(controller)}, {.seed = seed}, {});
  settle(problem, report);
  return report;
}

Report report(const Problem& problem, Solution solution, const SearchOptions& options) {
  return complete(problem, std::move(solution), options, {});
}

std::string describe(std::string_view message, Location location, std::string_view file) {
  std::string place(file);
  if (location.line > 0) {
    place += (file.empty() ? "line " : ":") + std::to_string(location.line);
    if (location.column > 0) {
      place += (file.empty() ? ", column " : ":") + std::to_string(location.column);
    }
  }
  return place.empty() ? std::string(message) : place + ": " + std::string(message);
}

}  // namespace winmp::api
