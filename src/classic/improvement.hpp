// Policy iteration's step for the least total cost until a goal vertex.
#pragma once

#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

class Improvement {
 public:
  // The arena must outlive it.
  explicit Improvement(const Arena& arena);

  struct Aim {
    const std::vector<double>& cost;  // by choice
    int goal;
    double leak = 0;  // The chance in every step to be at the goal at once.
  };

  // The policy's chain, with the goal and the last vertex in each other's place.
  [[nodiscard]] MarkovChain chain(const Aim& aim, const std::vector<int>& policy) const;

  // `total` is the policy's own, by vertex. Switches to better choices, and passes each gain on to
  // the predecessors at once, so that a corridor takes one round and not one for each vertex.
  // Returns the number of switches.
  int improve(const Aim& aim, std::vector<double>& total, std::vector<int>& policy) const;

 private:
  const Arena& arena_;
  Groups predecessors_;  // by vertex: the vertices with an outcome that leads to it
};

}  // namespace winmp
