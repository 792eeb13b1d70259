// Seeded sliding controllers for property tests.
#pragma once

#include <algorithm>

#include "chain/components.hpp"
#include "model/random.hpp"
#include "model/sliding.hpp"

namespace winmp::samples {

inline SlidingController::Table random_sliding_table(int outcomes, int pairs, Random& random) {
  SlidingController::Table table{.letters = 1 + random.below(3)};
  for (int o = 0; o < outcomes; ++o) table.letter.push_back(random.below(table.letters));
  int cells = 1;
  for (int age = 1 + random.below(4); age > 0; --age) {
    SlidingController::Table::Layer& layer = table.layers.emplace_back();
    layer.width = 1 + random.below(4);
    for (int i = 0; i < cells * table.letters; ++i) layer.next.push_back(random.below(layer.width));
    for (int i = 0; i < pairs * layer.width; ++i)
      layer.score.push_back(random.below(50) == 0 ? kInfinity : random.uniform());
    cells = layer.width;
  }
  return table;
}

// With a part for each strongly connected component, and tables of noise. A vertex keeps its
// choices that stay in the part, or else its first.
inline SlidingController random_sliding(const Mdp& mdp, Random& random) {
  const Arena& arena = mdp.arena;
  const Components components = strong_components(graph_of(arena));
  SlidingController controller{mdp.initial.value_or(0), {}};
  controller.parts.resize(components.count, {.first_pair = {0}});
  for (const int v : arena.vertices()) {
    SlidingController::Part& part = controller.parts[components.of[v]];
    const std::size_t before = part.choices.size();
    for (const int c : arena.choices(v)) {
      bool stays = true;
      for (const int o : arena.outcomes(c))
        stays = stays && components.of[arena.target[o]] == components.of[v];
      if (stays) part.choices.push_back(c);
    }
    if (part.choices.size() == before) part.choices.push_back(arena.first_choice[v]);
    part.vertices.push_back(v);
    part.first_pair.push_back(part.first_pair.back() + 1 + random.below(2));
  }
  for (SlidingController::Part& part : controller.parts) {
    int outcomes = 0;
    for (const int c : part.choices) {
      part.cost.push_back(random.uniform() / 4);
      outcomes += arena.outcomes(c).size();
    }
    for (int pair = 0; pair < part.first_pair.back(); ++pair)
      part.bias.push_back(random.uniform() / 4);
    for (int tables = 1 + random.below(2); tables > 0; --tables)
      part.tables.push_back(random_sliding_table(outcomes, part.first_pair.back(), random));
  }
  return controller;
}

}  // namespace winmp::samples
