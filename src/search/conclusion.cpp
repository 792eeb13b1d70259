#include "search/conclusion.hpp"

#include <algorithm>
#include <chrono>
#include <memory>
#include <stdexcept>
#include <utility>

#include "model/error.hpp"
#include "search/findings.hpp"
#include "search/registry.hpp"

namespace winmp {
namespace {

constexpr double kMostSlidingRows = 1e5;  // Vertices × d. Its tables would not fit beyond.
constexpr double kHurriedWork = 1e8;      // Roughly in nanoseconds.

bool was_stopped(const Ending& ending) { return ending.reason != StopReason::kFinished; }

Solution of_estimate(const Problem& problem, Estimate estimate, const Ending& ending) {
  Solution solution{.value = estimate.evaluation.value,
                    .stop_reason = ending.reason,
                    .value_error = estimate.error,
                    .notes = ending.left_out};
  if (!problem.requirements.empty())
    solution.feasibility = violation_of(problem, estimate.evaluation.requirements) == 0
                               ? Feasibility::kMet
                               : Feasibility::kUnknown;
  solution.findings = std::make_shared<Findings>(
      Findings{.estimate = std::move(estimate), .seconds = ending.seconds});
  return solution;
}

Solution of_candidate(const Problem& problem, Candidate best, double offset, const Ending& ending) {
  Solution solution{std::move(best.strategy), best.value + offset};
  solution.stop_reason = ending.reason;
  solution.notes = ending.left_out;
  if (best.uncertainty > tolerance::kOptimal * std::max(std::abs(best.value), best.magnitude)) {
    solution.value_error = best.uncertainty;
    solution.notes.push_back(
        "The strategy's chain is too large to solve to nine digits. The value's error is a certain "
        "bound.");
  }
  if (!problem.requirements.empty())
    solution.feasibility = best.violation == 0 ? Feasibility::kMet : Feasibility::kUnknown;
  solution.findings = std::make_shared<Findings>(Findings{std::move(best.frequency.share),
                                                          std::move(best.checks),
                                                          best.magnitude + std::abs(offset),
                                                          {},
                                                          ending.seconds});
  return solution;
}

// The optimum and the K that it needs, if the exact method has settled all that matters.
std::optional<Standing::Optimum> known_optimum(const Standing& whole, double bound) {
  if (whole.optimum || !whole.problem.requirements.empty()) return whole.optimum;
  std::optional<Standing::Optimum> known;
  for (const Standing& part : *whole.parts) {
    if (!whole.searched.needs_routing()) {
      if (part.optimum && part.lower_bound == bound) return part.optimum;
    } else if (part.lower_bound < part.exit_value &&
               !part.gap_scale().meets(part.lower_bound, tolerance::kOptimal)) {
      if (!part.optimum || !part.optimum->memory) return {};
      known = {bound, std::max(known ? *known->memory : 1, *part.optimum->memory)};
    }
  }
  return known;
}

std::optional<Advice> advice_for(const Standing& whole, double bound) {
  if (!choice_of(whole.options.method).keeps_to_memory || whole.options.method == Method::kPaper ||
      whole.conflict)
    return {};
  if (const std::optional<Standing::Optimum> optimum = known_optimum(whole, bound)) {
    const int memory = optimum->memory.value_or(0);
    if (optimum->memory && memory <= whole.problem.memory) return {};
    const bool within_reach = optimum->memory && memory <= limits::kMemory;
    return Advice{within_reach ? Advice::Kind::kMoreMemory : Advice::Kind::kSliding,
                  optimum->value + whole.searched.offset, memory};
  }
  // Without chance, a long window is hard for other reasons than counting.
  const bool may_help =
      std::any_of(whole.parts->begin(), whole.parts->end(), [](const Standing& part) {
        const double rows = 1.0 * part.region.arena.vertex_count() * part.problem.window;
        return rows <= kMostSlidingRows && (!is_graph(part.region) || !part.relaxed.prices.empty());
      });
  if (!may_help || whole.problem.window == 1 || whole.problem.decomposition) return {};
  return Advice{Advice::Kind::kSliding};
}

// A bound may pass a value by rounding. With an average, it may also by the slack that is allowed.
void require_bound_below(const Problem& problem, const Candidate& best, double bound) {
  for (std::size_t i = 0; i < best.checks.size(); ++i) {
    const Requirement& own = problem.requirements[i];
    if (!best.checks[i].met || (own.at_least ? -1 : 1) * (best.checks[i].measured - own.limit) > 0)
      return;
  }
  if (bound < kInfinity &&
      bound <= best.value + best.uncertainty +
                   tolerance::kOptimal * std::max(best.magnitude, std::abs(bound)))
    return;
  throw std::logic_error("The bound " + format_double(bound) + " is above the value " +
                         format_double(best.value) + ".");
}

}  // namespace

KeepGoing for_seconds(double seconds) {
  using Clock = std::chrono::steady_clock;
  return [seconds, begin = Clock::now()] {
    return std::chrono::duration<double>(Clock::now() - begin).count() < seconds;
  };
}

Solution default_solution(const Problem& problem, const SearchOptions& options,
                          const Ending& ending) {
  const Arena& arena = problem.mdp.arena;
  const std::vector<int> policy(arena.first_choice.begin(), arena.first_choice.end() - 1);
  const int start = problem.mdp.initial.value_or(0);
  Strategy strategy = reachable_part(strategy_of(arena, policy), start);
  Solution solution;
  try {
    const StopScope scope(was_stopped(ending) ? for_seconds(kGraceSeconds) : KeepGoing{});
    solution =
        of_candidate(problem, assess(problem, strategy, options.memory_budget_mib), 0, ending);
  } catch (const Stopped&) {
    const StopScope undisturbed({});
    solution = of_estimate(
        problem,
        estimate(problem, {start, {fixed_choices(policy)}}, {options.seed, kHurriedWork, true}),
        ending);
    solution.strategy = std::move(strategy);
    solution.notes.push_back(
        "The search was stopped before it could evaluate a strategy. This one takes every first "
        "choice, and its value is estimated from "
        "short runs, which may be far from the long run.");
  }
  solution.found_by = "default";
  solution.memory = choice_of(options.method).keeps_to_memory ? problem.memory : 1;
  return solution;
}

Solution conclude(const Problem& original, const Standing& whole, const Assembly& assembly,
                  const Ending& ending) {
  const double offset = whole.searched.offset;
  const double bound = std::max(overall_bound(whole), ending.early_bound);
  Solution solution;
  if (whole.sliding) {
    Estimate estimate = whole.sliding->estimate;
    add_to_eval(estimate, offset);
    solution = of_estimate(original, std::move(estimate), ending);
    solution.sliding = whole.sliding->controller;
    solution.found_by = "sliding";
  } else if (Candidate best = assembly.candidate(); best.empty()) {
    solution = default_solution(original, whole.options, ending);
  } else {
    require_bound_below(original, best, bound);
    const bool optimal = is_optimal(whole, best, bound, tolerance::kOptimal);
    solution = of_candidate(original, std::move(best), offset, ending);
    solution.optimal = optimal && solution.value_error == 0;
    const int main = assembly.main_component();
    const std::string& finder = (main == whole.index ? whole : (*whole.parts)[main]).found_by;
    solution.found_by = finder.empty() ? "gradient" : finder;
    solution.memory = choice_of(whole.options.method).keeps_to_memory ? original.memory
                                                                      : solution.strategy.memory();
  }
  if (whole.conflict && solution.feasibility != Feasibility::kMet) {
    solution.feasibility = Feasibility::kImpossible;
    solution.conflict = *whole.conflict;
  } else if (std::isfinite(bound)) {
    solution.lower_bound =
        offset == 0 || solution.optimal ? bound + offset : sum_below(bound, offset);
  }
  if (solution.optimal) {
    solution.notes.clear();
    if (!was_stopped(ending)) solution.stop_reason = StopReason::kOptimal;
    return solution;
  }
  solution.advice = advice_for(whole, bound);
  if (whole.options.method == Method::kExact && !was_stopped(ending) && !whole.conflict)
    solution.notes.push_back(
        "The model is too stiff for the arithmetic to prove an optimum. The value and the bound "
        "hold.");
  return solution;
}

}  // namespace winmp
