// The baseline of the speed figures: Algorithm 1 and its reverse pass, from each start in turn.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "window/gradient/pair_graph.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

// For a ring and the uniform strategy, with both sums saturated at the goal. The invariant
// distribution is left out, in the baseline's favour. Returns the derivatives by move.
inline std::vector<double> paper_step(const Problem& problem) {
  const Arena& arena = problem.mdp.arena;
  const PairGraph graph(arena, std::vector<int>(arena.vertex_count(), problem.memory));
  const std::uint64_t goal = 5 * problem.window - 6;
  std::vector<std::array<std::uint64_t, 2>> pay;
  for (const int pair : graph.nodes()) {
    const int c = arena.first_choice[pair / problem.memory];
    pay.push_back({static_cast<std::uint64_t>(problem.mdp.payoffs[0].value(c)),
                   static_cast<std::uint64_t>(problem.mdp.payoffs[1].value(c))});
  }
  const auto entering = [&](std::uint64_t key, std::uint64_t pair) {
    return pair << 32 | std::min(goal, key / 65536 % 65536 + pay[pair][0]) << 16 |
           std::min(goal, key % 65536 + pay[pair][1]);
  };
  std::vector<double> derivative(graph.target.size());
  for (const int start : graph.nodes()) {
    // From a key to its probability and its value to come.
    std::vector<std::unordered_map<std::uint64_t, std::array<double, 2>>> layers(problem.window);
    layers[0][entering(0, start)] = {1, 0};
    const auto for_moves = [&](int t, auto visit) {
      for (auto& [key, own] : layers[t]) {
        const Range moves = graph.edges(static_cast<int>(key >> 32));
        const double p = 1.0 / moves.size();
        for (const int e : moves) visit(own, layers[t + 1][entering(key, graph.target[e])], e, p);
      }
    };
    for (const int t : Range{0, problem.window - 1}) {
      for_moves(t, [](auto& own, auto& next, int, double p) { next[0] += p * own[0]; });
    }
    for (auto& [key, own] : layers.back())
      own[1] = static_cast<double>(2 * goal - key / 65536 % 65536 - key % 65536);
    for (int t = problem.window - 2; t >= 0; --t) {
      for_moves(t, [&](auto& own, auto& next, int e, double p) {
        own[1] += p * next[1];
        derivative[e] += own[0] * next[1];
      });
    }
  }
  return derivative;
}

}  // namespace winmp
