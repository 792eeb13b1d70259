// Beam search for a good cycle among the sure choices.
#pragma once

#include <cstdint>
#include <vector>

#include "search/shared/candidate.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

// A strongly connected region without chance, and the least that each open window can still cost.
struct CycleGuide {
  CycleGuide(Region sure, Plan compiled);

  Region region;
  Plan plan;
  std::vector<std::vector<std::vector<double>>> least;  // by table, by layer before the last
};

struct CycleOptions {
  std::vector<int> visits;     // by vertex of the region: how often the cycle may pass it
  double work = 0;             // Roughly in nanoseconds. Beams widen until it is spent.
  double target = -kInfinity;  // A value at which to stop.
  std::uint64_t seed = 0;      // Breaks ties.
};

Candidate find_cycle(const CycleGuide& guide, int window, const CycleOptions& options,
                     const KeepGoing& keep_going);

}  // namespace winmp
