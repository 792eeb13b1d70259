// Accurate long-run quantities of Markov chains of any size.
#pragma once

#include <span>
#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

// The chain on `nodes`, which are ascending. If edges leave them, these lead to one more node.
MarkovChain restricted(const MarkovChain& chain, std::span<const int> nodes);

// For an irreducible chain.
std::vector<double> invariant_distribution(const MarkovChain& chain);

// As ChainSolver::total_reward.
std::vector<double> total_reward(const MarkovChain& chain, std::span<const double> reward);

// The probability of ending in each of the bottom components, all of which `start` can reach,
// like every other node.
std::vector<double> absorption_probabilities(const MarkovChain& chain,
                                             const std::vector<std::vector<int>>& bottoms,
                                             int start);

struct Distribution {
  std::vector<double> share;
};

// By pair: the share of the steps that runs from the strategy's start spend there.
Distribution long_run_frequencies(const Strategy& strategy);

// Given h on the bottom components, solves h = reward + Ph on all other nodes.
void extend_to_transient_nodes(const MarkovChain& chain, std::span<const double> reward,
                               std::span<double> h);

}  // namespace winmp
