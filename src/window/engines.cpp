#include "window/engines.hpp"

#include <algorithm>
#include <cmath>

#include "window/polling.hpp"
#include "window/reference.hpp"
#include "window/sliding_window.hpp"
#include "window/tables/plan.hpp"
#include "window/tables/possible_windows.hpp"
#include "window/tables/recurrences.hpp"
#include "window/tolerances.hpp"

namespace winmp {
namespace {

WindowValues by_reference(const Measure& measure, const Strategy& strategy,
                          const EvaluationOptions& options) {
  return options.engine == Engine::kPaper
             ? window_values_by_maps(measure, strategy, options.memory_budget_mib)
             : window_values_by_paths(measure, strategy);
}

Average weighted(const std::vector<double>& weight, const std::vector<double>& values) {
  Average average;
  for (std::size_t i = 0; i < weight.size(); ++i) {
    average.value += weight[i] * values[i];
    average.size += weight[i] * std::abs(values[i]);
  }
  return average;
}

// A cycle needs no table: its windows are read off as it goes round.
Average around_cycle(const Measure& measure, const Strategy& cycle) {
  SlidingWindow window(measure.problem());
  Precise sum;
  double size = 0;
  const double length = cycle.size();
  for (int pair = 0, windows = 0; windows < cycle.size(); pair = cycle.moves[pair].to) {
    window.push(cycle.moves[pair].choice, cycle.moves[pair].pay_row());
    if (!window.full()) continue;
    const Precise share = window.finite_value(measure) / Precise(length);
    sum = sum + share;
    size += std::abs(share.nearest);
    ++windows;
    poll_after(measure.decomposition() != nullptr ? 10 * measure.steps()
                                                  : 10 * measure.expression().nodes().size());
  }
  return {sum.nearest, size};
}

Average by_tables(const Measure& measure, const Strategy& bottom, const std::vector<double>& pi,
                  int budget_mib) {
  const Region region = region_of(bottom);
  const Plan plan = compile_within(measure, region, budget_mib, true);
  std::vector<double> probability;
  std::vector<double> flow;
  for (const int pair : Range{0, bottom.size()}) {
    for (const Move& move : bottom.moves_of(pair)) {
      probability.push_back(move.probability);
      flow.push_back(pi[pair] * move.probability);
    }
  }
  Average sum = weighted(flow, plan.outcome_cost);
  for (const Table& table : plan.tables) {
    const Average term = weighted(pi, expected_values(region.arena, table, probability));
    sum = {sum.value + term.value, sum.size + term.size};
  }
  sum = {plan.constant + sum.value, std::abs(plan.constant) + sum.size};
  // The steps of an affine term may cancel within each window too.
  if (measure.steps() > 1 && sum.size > tolerance::kCancellation * std::abs(sum.value)) {
    if (const std::optional<Table> whole = compile_whole(measure, region, kQuickTable))
      sum = weighted(pi, expected_values(region.arena, *whole, probability));
  }
  return sum;
}

}  // namespace

Average long_run_average(const Measure& measure, const Strategy& bottom,
                         const std::vector<double>& pi, const EvaluationOptions& options) {
  const Average average = options.engine != Engine::kCompiled
                              ? weighted(pi, by_reference(measure, bottom, options).expected)
                          : std::ssize(bottom.moves) == bottom.size()
                              ? around_cycle(measure, bottom)
                              : by_tables(measure, bottom, pi, options.memory_budget_mib);
  if (!std::isfinite(average.value)) measure.throw_not_finite();
  return average;
}

bool can_be_positive(const Measure& measure, const Strategy& strategy,
                     const EvaluationOptions& options) {
  if (options.engine != Engine::kCompiled)
    return by_reference(measure, strategy, options).highest > 0;
  const Region region = region_of(strategy);
  const std::optional<Table> table =
      compile_whole(measure, region,
                    {.most_bytes = bytes_of_mib(options.memory_budget_mib),
                     .most_cells = 2e10,
                     .one_pass = true});
  if (!table) throw over_budget(options.memory_budget_mib);
  const PossibleWindows windows(region.arena, *table);
  for (int cell = 0; cell < std::ssize(table->value); ++cell) {
    if (table->value[cell] > 0 && windows.can_end_in(cell)) return true;
  }
  return false;
}

}  // namespace winmp
