#include "search/bound/window_bound.hpp"

#include <numeric>

#include "chain/components.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

double table_bound(const Arena& arena, const Table& table, std::span<const double> step_cost,
                   double most_work, const KeepGoing& keep_going) {
  // Windows d steps apart start in the same one of these classes, and all classes take equal turns.
  const Components phases = cyclic_classes(graph_of(arena));
  const int classes = std::gcd(phases.count, table.window);
  std::vector<double> bound(classes, -kInfinity);
  std::vector<double> potential(arena.vertex_count());
  std::vector<double> layer;
  std::vector<double> later;
  const double work =
      (table.cells() / arena.vertex_count() + 30.0 * table.window) * arena.outcome_count();
  const int rounds = static_cast<int>(std::clamp(most_work / work, 1.0, 2000.0));
  for (int round = 0; round < rounds; ++round) {
    for (int t = table.window - 1; t >= 0; --t) {
      if (!keep_going()) return std::accumulate(bound.begin(), bound.end(), 0.0) / classes;
      layer.swap(later);
      least_cost_layer(arena, table, t, step_cost, potential, later, layer);
    }
    std::vector<double> least(classes, kInfinity);
    for (const int v : arena.vertices()) {
      double& own = least[phases.of[v] % classes];
      own = std::min(own, layer[v] -= potential[v]);
    }
    bool settled = true;
    for (const int v : arena.vertices()) {
      const int own = phases.of[v] % classes;
      bound[own] = std::max(bound[own], least[own]);
      settled = settled && meets_bound(layer[v], bound[own], tolerance::kTie);
      potential[v] += 0.75 * (layer[v] - least[own]);  // Damped, against periodicity.
    }
    if (settled) break;
  }
  return std::accumulate(bound.begin(), bound.end(), 0.0) / classes;
}

}  // namespace

double lower_bound(const Arena& arena, const Plan& plan, const KeepGoing& keep_going) {
  if (plan.tables.empty())
    return plan.constant + *std::min_element(plan.step_cost.begin(), plan.step_cost.end());
  double bound = plan.constant;
  std::span<const double> step_cost = plan.step_cost;
  for (const Table& table : plan.tables) {
    bound += table_bound(arena, table, step_cost, 3e8 / static_cast<double>(plan.tables.size()),
                         keep_going);
    step_cost = {};
  }
  return bound;
}

}  // namespace winmp
