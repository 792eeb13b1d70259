// A finite-memory strategy on all of a component, from which a controller takes its tables.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "chain/markov_chain.hpp"
#include "window/tables/automaton.hpp"

namespace winmp {

// By age from 1, [pair × width + cell].
using Scores = std::vector<std::vector<double>>;

// Its nodes are pairs, in the order of their vertices.
struct Guide : MarkovChain {
  // Where the strategy has no pair, the guide steers towards those that it has.
  Guide(const Region& region, const Strategy& strategy);

  // What the window of each age will be worth when it closes. Age 0 goes to `at_start`, by pair.
  [[nodiscard]] Scores expected_values(const Automaton& term, std::vector<double>& at_start) const;

  // By pair: the total of `cost` less its long-run average, from there on.
  [[nodiscard]] std::vector<double> bias(std::vector<double> cost) const;

  // By pair: whether it can reach one of these.
  [[nodiscard]] std::vector<bool> can_reach(const std::vector<bool>& some) const;

  std::vector<int> first_pair;  // by vertex of the region, and one past the end
  std::vector<int> outcome;     // by edge: the region's
};

// A memoryless strategy that tries to stay as far as it can from these forbidden windows.
Strategy cautious_strategy(const Region& region, const std::vector<Automaton>& forbidden);

}  // namespace winmp
