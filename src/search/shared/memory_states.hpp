// Fitting strategies to fewer or to more memory states.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/random.hpp"
#include "window/gradient/pair_graph.hpp"

namespace winmp {

// Merges the pairs that behave alike, and numbers each vertex's memory states from 0.
// A `frequency` by pair is merged along with them.
Strategy minimise_memory(const Strategy& strategy, std::vector<double>* frequency = nullptr);

// The region's outcome that a move takes, given the region's vertex to which it leads.
int outcome_of(const Region& region, const Move& move, int target);

// Weights by move of `graph` that imitate an irreducible strategy of the region, at random. Memory
// states are merged where there are too many, and with `split` some are doubled where there is
// room.
std::vector<double> fold(const Strategy& strategy, const Region& region, const PairGraph& graph,
                         bool split, Random& random);

}  // namespace winmp
