#include "api/results.hpp"

#include <algorithm>
#include <utility>

#include "model/stop.hpp"

namespace winmp::api {
namespace {

// People round because the tables of the model as written are too large, so this must give up soon.
constexpr int kTrueValueBudgetMib = 256;

std::optional<double> true_value(const LoadedModel& model, const Solution& solution) {
  const StopReason reason = solution.stop_reason;
  if (model.round.empty() || reason == StopReason::kTimeLimit || reason == StopReason::kCancelled)
    return std::nullopt;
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
