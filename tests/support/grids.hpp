// A slippery grid with two scattered payoffs, a and b, and its vertices in a random order.
#pragma once

#include "support/random_models.hpp"

namespace winmp::samples {

// A move goes its way four times in five, and else to one of the sides.
inline Problem striped_grid(int side, const std::string& eval, int window, int memory = 1) {
  Random random(side);
  const std::vector<int> cell_of = shuffled(side * side, random);
  std::vector<int> vertex_of(cell_of.size());
  for (const int v : Range{0, side * side}) vertex_of[cell_of[v]] = v;
  MdpBuilder builder({"a", "b"});
  for (const int cell : cell_of) {
    const int x = cell / side;
    const int y = cell % side;
    builder.add_vertex({"v" + std::to_string(vertex_of[cell]), VertexKind::kActions},
                       pay((7 * x + 3 * y) % 5 == 0 ? 1 : 0, (x + y * y) % 4 == 1 ? 1 : 0));
    const auto go = [&](int dx, int dy) {
      return vertex_of[std::clamp(x + dx, 0, side - 1) * side + std::clamp(y + dy, 0, side - 1)];
    };
    for (const auto& [dx, dy] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      builder.add_choice(
          std::vector<Outcome>{{go(dx, dy), 0.8}, {go(dy, dx), 0.1}, {go(-dy, -dx), 0.1}},
          std::to_string(dx) + "," + std::to_string(dy));
    }
  }
  return {std::move(builder).build(0), Expression::parse(eval, {"a", "b"}, {{"d", window}}), window,
          memory};
}

}  // namespace winmp::samples
