// The MDP on (vertex, the last d - 1 payoffs), in which Eval is the cost of a step.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"
#include "search/shared/candidate.hpp"

namespace winmp {

struct Unfolding {
  Region region;             // Its vertices and choices stand for the MDP's, many for one.
  std::vector<double> cost;  // by choice; empty if it did not fit
  int largest_window = 0;    // If it did not fit: the largest d that would.
};

// For an end component. Where Eval needs no window, that is the component itself, at any size.
Unfolding unfold(const Problem& problem, const Region& component, double most_bytes,
                 const KeepGoing& keep_going);

}  // namespace winmp
