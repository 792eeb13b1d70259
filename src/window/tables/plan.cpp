#include "window/tables/plan.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "model/groups.hpp"
#include "window/tables/possible_windows.hpp"
#include "window/tolerances.hpp"

namespace winmp {
namespace {

// Throws if a window of the region has no finite value in the table. Cells that no window ends in
// get a harmless one.
void require_finite(const Measure& measure, const Region& region, Table& table) {
  const auto finite = [](double value) { return std::isfinite(value); };
  if (std::all_of(table.value.begin(), table.value.end(), finite)) return;
  const PossibleWindows windows(region.arena, table);
  double harmless = 0;
  for (int cell = 0; cell < std::ssize(table.value); ++cell) {
    if (!windows.can_end_in(cell)) continue;
    harmless = table.value[cell];
    if (finite(harmless)) continue;
    const std::vector<int> outcomes = windows.example(cell, measure.steps());
    const std::vector<int> choice_of = row_of_entries(region.arena.first_outcome);
    const std::vector<int> rows = region.pay_rows();
    // A short window early in a run is the end of no whole one, but repeating a step makes it so.
    const int missing = measure.steps() - static_cast<int>(outcomes.size());
    std::vector<Sum> key = measure.empty();
    for (const int t : Range{0, measure.steps()}) {
      const int o = outcomes[std::max(0, t - missing)];
      measure.extend(key, t, region.choice[choice_of[o]], rows[o]);
    }
    static_cast<void>(measure.value(key));
    measure.throw_not_finite();
  }
  for (double& value : table.value) value = finite(value) ? value : harmless;
}

double largest_size(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// Finite terms can have a sum that is not.
void rule_out_overflow(const Measure& measure, const Region& region, const Plan& plan) {
  double largest = std::abs(plan.constant) + largest_size(plan.outcome_cost);
  for (const Table& table : plan.tables) largest += largest_size(table.value);
  if (largest < tolerance::kHugeFactor * tolerance::kHugeFactor ||
      is_plainly_finite(measure, region))
    return;
  if (!compile_whole(measure, region, kQuickTable) && !std::isfinite(largest))
    measure.throw_not_finite();
}

std::optional<Plan> compile_decomposition(const Measure& measure, const Region& region,
                                          const TableOptions& options) {
  const Arena& arena = region.arena;
  Plan plan{
      {0, std::vector<double>(arena.outcome_count()), std::vector<double>(arena.choice_count())}};
  if (measure.steps() > 1) {
    std::optional<Table> table = compile_whole(measure, region, options);
    if (!table) return {};
    plan.tables.push_back(std::move(*table));
    return plan;
  }
  for (const int c : Range{0, arena.choice_count()}) {
    std::vector<Sum> key = measure.empty();
    measure.decomposition()->extend(key, region.choice[c]);
    plan.step_cost[c] = measure.value(key);
    for (const int o : arena.outcomes(c)) plan.outcome_cost[o] = plan.step_cost[c];
  }
  return plan;
}

}  // namespace

double Plan::cells() const {
  double sum = 0;
  for (const Table& table : tables) sum += table.cells();
  return sum;
}

double Plan::bytes() const {
  double sum = 0;
  for (const Table& table : tables) sum += table.bytes();
  return sum;
}

std::optional<Table> compile_whole(const Measure& measure, const Region& region,
                                   const TableOptions& options) {
  std::optional<Table> table = whole_table(measure, region, options);
  if (table) require_finite(measure, region, *table);
  return table;
}

bool is_plainly_finite(const Measure& measure, const Region& region) {
  if (measure.decomposition() != nullptr) return false;
  const Lattice lattice(whole_term(measure, region), false);
  return lattice.enclose(lattice.box()).is_finite();
}

std::optional<Plan> compile(const Measure& measure, const Region& region, bool joint,
                            const TableOptions& options) {
  if (measure.decomposition() != nullptr) return compile_decomposition(measure, region, options);
  Terms terms = split_eval(measure, region, joint);
  std::vector<Term> nonlinear = std::move(terms.nonlinear);
  Plan plan{std::move(terms)};
  TableOptions left = options;
  for (Term& term : nonlinear) {
    std::optional<Table> table = make_table(region.arena, Lattice(std::move(term), true), left);
    if (!table) return {};
    require_finite(measure, region, *table);
    left.most_bytes -= table->bytes();
    left.most_cells -= table->cells();
    plan.tables.push_back(std::move(*table));
  }
  rule_out_overflow(measure, region, plan);
  return plan;
}

Plan compile_within(const Measure& measure, const Region& region, int budget_mib, bool one_pass) {
  std::optional<Plan> plan =
      compile(measure, region, false,
              {.most_bytes = bytes_of_mib(budget_mib), .most_cells = 2e10, .one_pass = one_pass});
  if (!plan) throw over_budget(budget_mib);
  return std::move(*plan);
}

Error over_budget(int budget_mib) {
  return limit_error(
      "The tables of window sums do not fit the memory budget of " + std::to_string(budget_mib) +
      " MiB. Use a smaller window d or memory K, or coarsen the payoffs with --round STEP.");
}

}  // namespace winmp
