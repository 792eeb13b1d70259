// Strongly connected components, bottom components and periods of graphs.
#pragma once

#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

// Edges lead only to the same or an earlier component.
struct Components {
  std::vector<int> of;  // by node
  int count = 0;
};

// Tarjan's algorithm.
Components strong_components(const Graph& graph);

// The nodes, ascending, of each component that no edge leaves.
std::vector<std::vector<int>> bottom_components(const Graph& graph);

std::vector<bool> reachable_from(const Graph& graph, int start);

// For a strongly connected graph: every edge leads from class i to class i + 1 modulo `count`,
// and `count` is the largest for which that is possible, the period.
Components cyclic_classes(const Graph& graph);

}  // namespace winmp
