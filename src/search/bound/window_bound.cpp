#include "search/bound/window_bound.hpp"

#include <algorithm>
#include <numeric>

#include "chain/components.hpp"
#include "classic/mean_payoff.hpp"
#include "model/stop.hpp"
#include "search/tolerances.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

constexpr double kMostWindowRounds = 2000;

double most_negative(std::span<const double> values) {
  return values.empty() ? 0 : std::max(0.0, -*std::min_element(values.begin(), values.end()));
}

double table_bound(const Arena& arena, const Table& table, std::span<const double> step_cost,
                   double most_work) {
  // Windows d steps apart start in the same one of these classes, and all classes take equal turns.
  const Components phases = cyclic_classes(graph_of(arena));
  const int classes = std::gcd(phases.count, table.window);
  std::vector<double> bound(classes, -kInfinity);
  std::vector<double> potential(arena.vertex_count());  // Never negative.
  std::vector<double> layer;
  std::vector<double> later;
  const double rounding = rounding_of_pass(arena, table.window);
  const double below_zero = most_negative(table.value) + most_negative(step_cost);
  const double work =
      (table.cells() / arena.vertex_count() + 30.0 * table.window) * arena.outcome_count();
  bool settled = false;
  for (int round = iteration_cap(std::min(most_work / work, kMostWindowRounds));
       round > 0 && !settled; --round) {
    for (int t = table.window - 1; t >= 0; --t) {
      layer.swap(later);
      least_cost_layer(arena, table, t, step_cost, potential, later, layer);
    }
    std::vector<double> least(classes, kInfinity);
    std::vector<double> certain(classes, kInfinity);
    for (const int v : arena.vertices()) {
      const int own = phases.of[v] % classes;
      // The terms of a sum are at most this much larger than it.
      const double error = rounding * (layer[v] + 2 * below_zero);
      least[own] = std::min(least[own], layer[v] -= potential[v]);
      certain[own] = std::min(certain[own], layer[v] - error);
    }
    settled = true;
    for (const int v : arena.vertices()) {
      const int own = phases.of[v] % classes;
      bound[own] = std::max(bound[own], certain[own]);
      settled =
          settled && layer[v] - least[own] <= tolerance::kTie * (std::abs(layer[v]) + potential[v]);
      potential[v] += 0.75 * (layer[v] - least[own]);  // Damped, against periodicity.
    }
  }
  return std::accumulate(bound.begin(), bound.end(), 0.0, sum_below) / classes;
}

}  // namespace

double rounding_of_pass(const Arena& arena, int layers) {
  int widest = 1;
  for (const int c : Range{0, arena.choice_count()})
    widest = std::max(widest, arena.outcomes(c).size());
  return tolerance::kRoundoff * (layers + 1) * (2 * widest + 2);
}

double window_bound(const Arena& arena, const Plan& plan, double most_work) {
  if (plan.tables.empty())
    return sum_below(plan.constant,
                     solve_mean_payoff(arena, plan.step_cost, {most_work}).lower_bound);
  double bound = plan.constant;
  std::span<const double> step_cost = plan.step_cost;
  for (const Table& table : plan.tables) {
    bound = sum_below(bound, table_bound(arena, table, step_cost,
                                         most_work / static_cast<double>(plan.tables.size())));
    step_cost = {};
  }
  return bound;
}

}  // namespace winmp
