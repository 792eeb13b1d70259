// The paper's two procedures as written, to check and to measure the compiled evaluator against.
#pragma once

#include <vector>

#include "model/measure.hpp"
#include "model/strategy.hpp"

namespace winmp {

struct WindowValues {
  std::vector<double> expected;  // by pair: of the window that starts there
  double highest = -kInfinity;   // Of any window, however unlikely.
};

// Algorithm 1: a dynamic program over hash maps, from each start in turn.
WindowValues window_values_by_maps(const Measure& measure, const Strategy& strategy,
                                   int budget_mib);

// Algorithm 2: depth-first search of every path. It refuses more than 1e9 of them.
WindowValues window_values_by_paths(const Measure& measure, const Strategy& strategy);

}  // namespace winmp
