// A controller seen from the vertices alone.
//
// In the long run, what flows into a vertex flows out. So the vertices' shares are those of the
// memoryless strategy that takes each choice as often as the controller does. Short runs show how
// often that is, and the model has the rare transitions that no run would show.
#pragma once

#include <vector>

#include "model/random.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

// `taken` counts, by choice of the MDP, how often runs took it.
class VertexChain {
 public:
  // The MDP must outlive it.
  VertexChain(const Mdp& mdp, const SlidingController& controller);

  // For vertices without a count. Until then, they take what the controller does with no history.
  void fall_back_on(const std::vector<double>& taken);

  // By vertex, in the long run from the controller's start.
  [[nodiscard]] std::vector<double> shares(const std::vector<double>& taken) const;

  // Whether every run from the start has those shares after so many steps.
  [[nodiscard]] bool settles(const std::vector<double>& taken, const std::vector<double>& shares,
                             int steps) const;

 private:
  [[nodiscard]] Strategy strategy(const std::vector<double>& taken) const;

  const Arena& arena_;
  int start_;
  std::vector<double> fallback_;  // by choice
};

// In random order: a part `evenly` of them spread over the vertices with a share, the rest by it.
std::vector<int> spread_starts(const std::vector<double>& shares, int count, double evenly,
                               Random& random);

}  // namespace winmp
