#include "api/api.hpp"

#include <utility>

#include "analysis/sliding_estimate.hpp"
#include "api/validation.hpp"
#include "search/solve.hpp"

namespace winmp::api {
namespace {

Report complete(const Problem& problem, Solution solution, const EvaluationOptions& options) {
  Report result{std::move(solution), {}, {}};
  const Strategy& strategy = result.solution.strategy;
  result.evaluation = winmp::evaluate(problem, strategy, options);
  result.histograms = histograms(problem, strategy, result.evaluation.frequency);
  result.worst_window = worst_window(problem, strategy, result.evaluation.frequency);
  result.solution.value = result.evaluation.value;
  return result;
}

}  // namespace

void check(const Problem& problem) {
  validate(problem);
  check_eval_is_finite(problem);
}

Report solve(const Problem& problem, const SearchOptions& options,
             const ProgressCallback& progress) {
  check(problem);
  return report(problem, winmp::solve(problem, options, progress), options);
}

Report evaluate(const Problem& problem, Strategy strategy, const EvaluationOptions& options) {
  validate(problem);
  validate(problem.mdp, strategy);
  Solution solution;
  solution.memory = strategy.memory();
  solution.strategy = std::move(strategy);
  return complete(problem, std::move(solution), options);
}

Report evaluate(const Problem& problem, SlidingController controller, std::uint64_t seed) {
  validate(problem);
  winmp::validate(problem.mdp, controller);
  Estimate found = estimate(problem, controller, {seed});
  return {{.value = found.evaluation.value,
           .sliding = std::move(controller),
           .value_error = found.error},
          std::move(found.evaluation),
          std::move(found.histograms),
          std::move(found.worst_window)};
}

Report report(const Problem& problem, Solution solution, const SearchOptions& options) {
  validate(problem.mdp, solution.strategy);
  if (options.method != Method::kExact) validate_memory(problem, solution.strategy);
  return complete(problem, std::move(solution), {.memory_budget_mib = options.memory_budget_mib});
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
