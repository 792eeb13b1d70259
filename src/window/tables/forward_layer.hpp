// One step forwards through a table, for probabilities or for marks.
#pragma once

#include <vector>

#include "window/polling.hpp"
#include "window/tables/table.hpp"

namespace winmp {

// Layer t + 1 from layer t; the last layer has a single row. Each step does
// add(next cell, weighed(outcome, cell)), and weighing must distribute over adding.
template <class T, class Add, class Weighed>
void forward_layer(const Arena& arena, const Table& table, int t, const std::vector<T>& layer,
                   std::vector<T>& later, Add add, Weighed weighed) {
  const bool last = t + 1 == table.window;
  later.assign(last ? table.value.size() : table.layer_size(t + 1), 0);
  const auto share_a_map = [&](int o, int other) {
    return !table.dense() && table.layers[t].first_next[o] == table.layers[t].first_next[other];
  };
  std::vector<T> moved;
  for (const int v : arena.vertices()) {
    if (table.width(t, v) == 0) continue;
    const T* const row = layer.data() + table.row(t, v);
    const Range edges = arena.edges(v);
    for (const int o : edges) {
      T* const next = later.data() + (last ? 0 : table.row(t + 1, arena.target[o]));
      const bool known = o > edges.first && share_a_map(o, o - 1);
      if (!known && (o + 1 == edges.last || !share_a_map(o, o + 1))) {
        table.for_each_step(t, v, o, [=](int i, int j) { add(next[j], weighed(o, row[i])); });
        continue;
      }
      // Following a map is slow, so outcomes that share one do it once.
      if (!known) {
        moved.assign(table.width(t + 1, arena.target[o]), 0);
        table.for_each_step(t, v, o, [=, to = moved.data()](int i, int j) { add(to[j], row[i]); });
      }
      const T* const from = moved.data();
      for (std::size_t j = 0, count = moved.size(); j < count; ++j)
        add(next[j], weighed(o, from[j]));
    }
    poll_after((table.width(t, v) + std::size_t{10}) * edges.size());
  }
}

}  // namespace winmp
