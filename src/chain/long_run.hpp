// Long-run quantities of Markov chains of any size, with a bound on their error.
//
// These throw Stopped when told to stop, and a limit error where no solver is accurate.
#pragma once

#include <span>
#include <vector>

#include "chain/markov_chain.hpp"

namespace winmp {

struct Proportions {
  std::vector<double> share;
  // A certified bound on the sum of the shares' errors. It is 0 after elimination, where each share
  // is right but for rounding.
  double error = 0;
};

// The chain on `nodes`, which are ascending. If edges leave them, these lead to one more node.
MarkovChain restricted(const MarkovChain& chain, std::span<const int> nodes);

// For an irreducible chain.
Proportions invariant_shares(const MarkovChain& chain);
inline std::vector<double> invariant_distribution(const MarkovChain& chain) {
  return invariant_shares(chain).share;
}

// The probability of ending in each of the bottom components, all of which `start` can reach,
// like every other node.
Proportions absorption_shares(const MarkovChain& chain,
                              const std::vector<std::vector<int>>& bottoms, int start);

// By pair: the share of the steps that runs from the strategy's start spend there.
Proportions long_run_frequencies(const Strategy& strategy);

}  // namespace winmp
