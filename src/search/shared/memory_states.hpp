// Fitting strategies to fewer or to more memory states.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/random.hpp"
#include "window/gradient/pair_graph.hpp"

namespace winmp {

// Merges the pairs that behave alike, and numbers each vertex's memory states from 0.
Strategy minimise_memory(const Strategy& strategy);

// Weights by move of `graph` that imitate an irreducible strategy of the region, at random. Memory
// states are merged where there are too many, and with `split` some are doubled where there is
// room.
std::vector<double> fold(const Strategy& strategy, const Region& region, const PairGraph& graph,
                         bool split, Random& random);

}  // namespace winmp
