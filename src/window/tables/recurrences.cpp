#include "window/tables/recurrences.hpp"

#include <limits>

#include "window/polling.hpp"
#include "window/tables/forward_layer.hpp"

namespace winmp {
namespace {

// The row of vertex u in layer t + 1.
const double* later_row(const Table& table, int t, int u, std::span<const double> later) {
  return t + 1 == table.window ? table.value.data() : later.data() + table.row(t + 1, u);
}

std::size_t row_work(const Arena& arena, const Table& table, int t, int v) {
  return (table.width(t, v) + std::size_t{10}) * arena.edges(v).size();
}

// Room for any layer before the last, so that it is allocated once.
std::vector<double> room_for_layers(const Table& table) {
  std::size_t widest = 0;
  for (const int t : Range{0, table.window}) widest = std::max(widest, table.layer_size(t));
  std::vector<double> layer;
  layer.reserve(widest);
  return layer;
}

}  // namespace

std::vector<double> expected_values(const Arena& arena, const Table& table,
                                    std::span<const double> weight) {
  std::vector<double> layer = room_for_layers(table);
  std::vector<double> later = room_for_layers(table);
  for (int t = table.window - 1; t >= 0; --t) {
    layer.swap(later);
    layer.assign(table.layer_size(t), 0);
    for (const int v : arena.vertices()) {
      double* const row = layer.data() + table.row(t, v);
      for (const int o : arena.edges(v)) {
        const double* const next = later_row(table, t, arena.target[o], later);
        table.for_each_step(t, v, o, [&, p = weight[o]](int i, int j) { row[i] += p * next[j]; });
      }
      poll_after(row_work(arena, table, t, v));
    }
  }
  return {layer.begin(), layer.end()};
}

std::vector<double> final_distribution(const Arena& arena, const Table& table,
                                       std::span<const double> weight,
                                       std::span<const double> start) {
  std::vector<double> layer = room_for_layers(table);
  std::vector<double> later = room_for_layers(table);
  layer.assign(start.begin(), start.end());
  for (int t = 0; t < table.window; ++t) {
    forward_layer(
        arena, table, t, layer, later, [](double& to, double more) { to += more; },
        [weight](int o, double mass) { return weight[o] * mass; });
    layer.swap(later);
  }
  return layer;
}

void least_cost_layer(const Arena& arena, const Table& table, int t,
                      std::span<const double> step_cost, std::span<const double> terminal,
                      std::span<const double> later, std::vector<double>& layer) {
  layer.assign(table.layer_size(t), std::numeric_limits<double>::infinity());
  std::vector<double> cost;
  for (const int v : arena.vertices()) {
    double* const row = layer.data() + table.row(t, v);
    for (const int c : arena.choices(v)) {
      double fixed = step_cost.empty() ? 0 : step_cost[c] / table.window;
      if (t + 1 == table.window && !terminal.empty()) {
        for (const int o : arena.outcomes(c))
          fixed += arena.probability[o] * terminal[arena.target[o]];
      }
      cost.assign(table.width(t, v), fixed);
      for (const int o : arena.outcomes(c)) {
        const double* const next = later_row(table, t, arena.target[o], later);
        table.for_each_step(
            t, v, o, [&, p = arena.probability[o]](int i, int j) { cost[i] += p * next[j]; });
      }
      for (std::size_t i = 0; i < cost.size(); ++i) row[i] = std::min(row[i], cost[i]);
    }
    poll_after(row_work(arena, table, t, v));
  }
}

}  // namespace winmp
