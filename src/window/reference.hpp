// The paper's two procedures as written, to check and to measure the compiled evaluator against.
// Each gives the expected Eval of the window that starts at each pair.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/strategy.hpp"

namespace winmp {

// Algorithm 1: a dynamic program over hash maps, from each start in turn.
std::vector<double> window_values_by_maps(const Problem& problem, const Strategy& strategy,
                                          int budget_mib);

// Algorithm 2: depth-first search of every path. It refuses more than 1e9 of them.
std::vector<double> window_values_by_paths(const Problem& problem, const Strategy& strategy);

}  // namespace winmp
