// Directed graphs and Markov chains in compressed rows. Edges may repeat, and may be loops.
#pragma once

#include <vector>

#include "model/groups.hpp"
#include "model/mdp.hpp"
#include "model/strategy.hpp"

namespace winmp {

struct Graph {
  std::vector<int> first_edge{0};  // by node, and one past the end
  std::vector<int> target;         // by edge

  [[nodiscard]] int size() const { return static_cast<int>(first_edge.size()) - 1; }
  [[nodiscard]] Range nodes() const { return {0, size()}; }
  [[nodiscard]] Range edges(int node) const { return {first_edge[node], first_edge[node + 1]}; }
  void end_node() { first_edge.push_back(static_cast<int>(target.size())); }
};

struct MarkovChain : Graph {
  std::vector<double> probability;  // by edge

  void add_edge(int to, double p) {
    target.push_back(to);
    probability.push_back(p);
  }
};

// Nodes are vertices, and edges are outcomes.
Graph graph_of(const Arena& arena);

// Nodes are pairs, and edges are moves.
MarkovChain chain_of(const Strategy& strategy);

// The chain in which each vertex v takes choice policy[v].
MarkovChain chain_of(const Arena& arena, const std::vector<int>& policy);

// The chain with `node` and the last one in each other's place.
MarkovChain with_last(const MarkovChain& chain, int node);

}  // namespace winmp
