// An MDP with each end component made one node, in which staying is a choice that ends the run.
#pragma once

#include <vector>

#include "chain/end_components.hpp"

namespace winmp {

// Node i is component i. Then come the other vertices that the start can reach, and last a sink.
// A component's first choice is to stay, which leads to the sink; every policy ends there.
struct Quotient {
  // `components` are the end components that `start` can reach, and perhaps more.
  Quotient(const Arena& whole, int start, const std::vector<Region>& components);

  [[nodiscard]] int sink() const { return arena.vertex_count() - 1; }

  // By choice: whether some policy that takes it surely stays in none but the `good` components.
  [[nodiscard]] std::vector<bool> choices_that_ensure(const std::vector<bool>& good) const;

  Arena arena;
  std::vector<int> node;    // by vertex of the MDP, or -1
  std::vector<int> origin;  // by choice: the MDP's, or -1 for staying
};

}  // namespace winmp
