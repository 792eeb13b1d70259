// From the initial vertex to the end components: where to stay, and how to get there.
#pragma once

#include <vector>

#include "chain/end_components.hpp"

namespace winmp {

class Route {
 public:
  // `values` says what staying in each of the end components that `initial` can reach is worth.
  // The arguments but `values` must outlive it.
  Route(const Arena& arena, int initial, const std::vector<Region>& components,
        const std::vector<double>& values);

  // The least expected value from the initial vertex.
  [[nodiscard]] double value() const { return value_[node_[initial_]]; }

  // Follows the route without memory, and then stays[i] in component i: one bottom component.
  [[nodiscard]] Strategy strategy(const std::vector<const Strategy*>& stays) const;

 private:
  void build_quotient(const std::vector<double>& values);
  bool improve();

  const Arena& arena_;
  int initial_;
  const std::vector<Region>& components_;
  // The quotient has a node for each component, one for each other vertex, and last a sink.
  // Staying is a choice that leads there, so that every policy does in the end.
  std::vector<int> node_;  // by vertex
  Arena quotient_;
  std::vector<int> origin_;     // by choice of the quotient: the MDP's, or -1 for staying
  std::vector<double> reward_;  // by choice of the quotient
  std::vector<int> policy_;
  std::vector<double> value_;
};

}  // namespace winmp
