#include "window/tables/recurrences.hpp"

#include <cmath>
#include <limits>

#include "chain/markov_chain.hpp"

namespace winmp {
namespace {

// The row of vertex u in layer t + 1.
const double* later_row(const Table& table, int t, int u, std::span<const double> later) {
  return t + 1 == table.window ? table.value.data() : later.data() + table.row(t + 1, u);
}

}  // namespace

std::vector<double> expected_values(const Arena& arena, const Table& table,
                                    std::span<const double> weight) {
  std::vector<double> layer;
  std::vector<double> later;
  for (int t = table.window - 1; t >= 0; --t) {
    layer.swap(later);
    layer.assign(table.layer_size(t), 0);
    for (const int v : arena.vertices()) {
      double* const row = layer.data() + table.row(t, v);
      for (const int o : arena.edges(v)) {
        const double* const next = later_row(table, t, arena.target[o], later);
        table.for_each_step(t, v, o, [&, p = weight[o]](int i, int j) { row[i] += p * next[j]; });
      }
    }
  }
  return layer;
}

std::vector<double> final_distribution(const Arena& arena, const Table& table,
                                       std::span<const double> weight,
                                       std::span<const double> start) {
  std::vector<double> layer(start.begin(), start.end());
  std::vector<double> later;
  for (int t = 0; t < table.window; ++t) {
    const bool last = t + 1 == table.window;
    later.assign(last ? table.value.size() : table.layer_size(t + 1), 0);
    for (const int v : arena.vertices()) {
      const double* const row = layer.data() + table.row(t, v);
      for (const int o : arena.edges(v)) {
        double* const next = later.data() + (last ? 0 : table.row(t + 1, arena.target[o]));
        table.for_each_step(t, v, o, [&, p = weight[o]](int i, int j) { next[j] += p * row[i]; });
      }
    }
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
  }
}

std::vector<int> window_without_value(const Arena& arena, const Table& table) {
  std::vector<std::vector<bool>> doomed(table.window + 1);
  for (const double value : table.value) doomed.back().push_back(!std::isfinite(value));
  if (std::find(doomed.back().begin(), doomed.back().end(), true) == doomed.back().end()) return {};
  const auto row_after = [&](int t, int o) {
    return t + 1 == table.window ? 0 : table.row(t + 1, arena.target[o]);
  };
  for (int t = table.window - 1; t >= 0; --t) {
    doomed[t].resize(table.layer_size(t));
    for (const int v : arena.vertices()) {
      for (const int o : arena.edges(v)) {
        table.for_each_step(t, v, o,
                            [&, row = table.row(t, v), next = row_after(t, o)](int i, int j) {
                              if (doomed[t + 1][next + j]) doomed[t][row + i] = true;
                            });
      }
    }
  }
  int v = static_cast<int>(std::find(doomed[0].begin(), doomed[0].end(), true) - doomed[0].begin());
  if (v == arena.vertex_count()) return {};
  const std::vector<int> choice_of = row_of_entries(arena.first_outcome);
  std::vector<int> choices;
  for (int t = 0, cell = 0; t < table.window; ++t) {
    int o = arena.edges(v).first;
    while (!doomed[t + 1][row_after(t, o) + table.next(t, o, cell)]) ++o;
    choices.push_back(choice_of[o]);
    cell = table.next(t, o, cell);
    v = arena.target[o];
  }
  return choices;
}

}  // namespace winmp
