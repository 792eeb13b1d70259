#include "window/tables/plan.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

[[noreturn]] void not_finite(const std::string& means) {
  throw Error(Error::Kind::kEval, "Eval is not finite on a window that can occur" + means +
                                      ". Guard that case with ?:, as in x > 0 ? 1 / x : 100.");
}

// Throws the error for a window, given by choices of the region, that has no finite value.
[[noreturn]] void reject(const Problem& problem, const Region& region,
                         const std::vector<int>& choices) {
  const Decomposition plain = plain_decomposition(problem);
  std::vector<Sum> sums = plain.empty;
  for (const int c : choices) plain.extend(sums, region.choice[c]);
  plain.value(sums);
  not_finite("");
}

// With d = 1 the whole of Eval is a cost of the step.
Plan single_step_plan(const Problem& problem, const Region& region) {
  const Decomposition plain = plain_decomposition(problem);
  Plan plan;
  std::vector<Sum> sums;
  for (const int choice : region.choice) {
    sums = plain.empty;
    plain.extend(sums, choice);
    plan.step_cost.push_back(plain.value(sums));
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

std::optional<Plan> compile(const Problem& problem, const Region& region, bool joint,
                            const TableOptions& options) {
  if (problem.window == 1) return single_step_plan(problem, region);
  Plan plan{.step_cost = std::vector<double>(region.choice.size())};
  TableOptions left = options;
  const auto keep = [&](std::optional<Table> table) {
    if (!table) return false;
    const std::vector<int> bad = window_without_value(region.arena, *table);
    if (!bad.empty()) reject(problem, region, bad);
    for (double& value : table->value) value = std::isfinite(value) ? value : 0;  // Cannot occur.
    left.most_bytes -= table->bytes();
    left.most_cells -= table->cells();
    plan.tables.push_back(std::move(*table));
    return true;
  };
  if (problem.decomposition) {
    if (!keep(sparse_table(region, *problem.decomposition, problem.window, left))) return {};
    return plan;
  }
  Terms terms = split_eval(problem, region, joint);
  plan.constant = terms.constant;
  plan.step_cost = std::move(terms.step_cost);
  for (const double cost : plan.step_cost) {
    if (!std::isfinite(cost + plan.constant)) not_finite("");
  }
  for (Term& term : terms.nonlinear) {
    if (!keep(make_table(region.arena, Lattice(std::move(term), problem.window, true), left)))
      return {};
  }
  return plan;
}

Plan compile_within(const Problem& problem, const Region& region, int budget_mib) {
  std::optional<Plan> plan =
      compile(problem, region, false, {.most_bytes = bytes_of_mib(budget_mib), .most_cells = 2e10});
  if (!plan) throw over_budget(budget_mib);
  return std::move(*plan);
}

Error over_budget(int budget_mib) {
  return limit_error(
      "The tables of window sums do not fit the memory budget of " + std::to_string(budget_mib) +
      " MiB. Use a smaller window d or memory K, or coarsen the payoffs with --round STEP.");
}

Decomposition plain_decomposition(const Problem& problem) {
  if (problem.decomposition) {
    Decomposition own = *problem.decomposition;
    own.value = [&problem](std::span<const Sum> representative) {
      const double value = problem.decomposition->value(representative);
      if (!std::isfinite(value)) not_finite("");
      return value;
    };
    return own;
  }
  const std::vector<Payoff>& payoffs = problem.mdp.payoffs;
  const std::vector<int> used = problem.eval.variables();
  const auto extend = [&payoffs, used](std::span<Sum> sums, int choice) {
    for (std::size_t i = 0; i < used.size(); ++i) sums[i] += payoffs[used[i]].units[choice];
  };
  const auto value = [&problem, &payoffs, used](std::span<const Sum> sums) {
    thread_local std::vector<double> means;
    means.resize(payoffs.size());
    for (std::size_t i = 0; i < used.size(); ++i)
      means[used[i]] = payoffs[used[i]].mean(sums[i], problem.window);
    const double result = problem.eval(means);
    if (std::isfinite(result)) return result;
    std::string where;
    for (const int i : used)
      where += (where.empty() ? ", with the means " : ", ") + payoffs[i].name + " = " +
               format_double(means[i]);
    not_finite(where);
  };
  return {std::vector<Sum>(used.size()), extend, value};
}

}  // namespace winmp
