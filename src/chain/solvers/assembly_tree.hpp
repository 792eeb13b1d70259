// The order and the dense blocks in which sparse elimination works, found from a graph alone.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

// Multifrontal elimination works on one small dense matrix, a front, at a time. It removes the
// front's pivots and hands what is left to the parent front.
struct AssemblyTree {
  struct Front {
    Range nodes;  // Into `nodes` and `place_in_parent`. The pivots come first.
    int pivots = 0;
    int children = 0;  // They are the latest fronts that have not been handed on.
    Range entries;     // Into `entries`.
  };
  // An edge of the graph, and its index in the matrix of the front that it enters.
  struct Entry {
    int edge;
    int place;
  };

  // Nothing if elimination would need more than `most_work` multiply-adds, or `most_bytes`.
  static std::optional<AssemblyTree> analyse(const Graph& graph, double most_work,
                                             double most_bytes);

  std::vector<Front> fronts;  // Children before parents. The graph's last node is no pivot.
  std::vector<int> nodes;
  std::vector<int> place_in_parent;
  std::vector<Entry> entries;
  double work = 0;
};

}  // namespace winmp
