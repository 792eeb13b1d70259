// Every move that a strategy with a given allowance of memory could make in an arena.
#pragma once

#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

// Nodes are (vertex, memory) pairs. A pair's edges go by outcome, and then by next memory state.
struct PairGraph : Graph {
  PairGraph(const Arena& arena, const std::vector<int>& memory) {
    for (const int v : arena.vertices()) first_pair.push_back(first_pair.back() + memory[v]);
    for (const int v : arena.vertices()) {
      int offset = 0;
      for (const int o : arena.edges(v)) {
        outcome_offset.push_back(offset);
        offset += memory[arena.target[o]];
      }
      for (int m = 0; m < memory[v]; ++m, end_node()) {
        for (const int o : arena.edges(v)) {
          for (const int to : pairs(arena.target[o])) target.push_back(to);
          outcome.resize(target.size(), o);
        }
      }
    }
  }

  // The number of edges, without building them.
  static double count_moves(const Arena& arena, const std::vector<int>& memory) {
    double count = 0;
    for (const int v : arena.vertices()) {
      for (const int o : arena.edges(v)) count += 1.0 * memory[v] * memory[arena.target[o]];
    }
    return count;
  }

  [[nodiscard]] Range pairs(int v) const { return {first_pair[v], first_pair[v + 1]}; }
  [[nodiscard]] int move(int pair, int o, int next_memory) const {
    return first_edge[pair] + outcome_offset[o] + next_memory;
  }

  std::vector<int> first_pair{0};   // by vertex, and one past the end
  std::vector<int> outcome_offset;  // by outcome: where its moves begin among those of a pair
  std::vector<int> outcome;         // by edge
};

}  // namespace winmp
