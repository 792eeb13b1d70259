#include "api/results.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "model/stop.hpp"

namespace winmp::api {
namespace {

using Clock = std::chrono::steady_clock;

// People round because the tables of the model as written are too large, so this must give up soon.
constexpr int kTrueValueBudgetMib = 256;
// After a stop it gets this long.
constexpr std::chrono::milliseconds kTrueValueGrace{200};

std::optional<double> true_value(const LoadedModel& model, const Solution& solution) {
  if (model.round.empty()) return std::nullopt;
  std::optional<StopScope> hurry;
  if (solution.stop_reason == StopReason::kTimeLimit ||
      solution.stop_reason == StopReason::kCancelled)
    hurry.emplace([end = Clock::now() + kTrueValueGrace] { return Clock::now() < end; });
  Problem written = model.problem;
  written.mdp.payoffs = model.unrounded;
  written.requirements.clear();
  try {
    if (solution.sliding)
      return api::evaluate(written, *solution.sliding, model.search.seed).solution.value;
    const int budget = std::min(model.search.memory_budget_mib, kTrueValueBudgetMib);
    return winmp::evaluate(written, solution.strategy, {.memory_budget_mib = budget}).value;
  } catch (const Error&) {
    return std::nullopt;
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace

Report evaluate(const LoadedModel& model, AnyStrategy strategy, Engine engine) {
  if (strategy.sliding)
    return api::evaluate(model.problem, std::move(*strategy.sliding), model.search.seed);
  return api::evaluate(model.problem, std::move(strategy.moves),
                       EvaluationOptions{engine, model.search.memory_budget_mib});
}

ResultParts result_parts(const LoadedModel& model, const Report& report) {
  return {model,
          report.solution,
          report.evaluation,
          report.histograms,
          report.worst_window,
          true_value(model, report.solution)};
}

}  // namespace winmp::api
