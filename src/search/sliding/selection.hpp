// The best sliding controller for one component, chosen among a few by simulation.
#pragma once

#include <optional>

#include "model/sliding.hpp"
#include "search/shared/task.hpp"
#include "search/shared/workspace.hpp"

namespace winmp {

// What the other methods have found in the component.
struct SlidingInput {
  int component = 0;
  Candidate small;
  double scale = 0;
  std::vector<double> multipliers;
  RelaxedPoint relaxed;
};
auto fields(Either<SlidingInput> auto& x) {
  return std::tie(x.component, x.small, x.scale, x.multipliers, x.relaxed);
}

struct SlidingChoice {
  std::optional<SlidingController::Part> part;  // It meets the requirements, as far as was seen.
  int start = 0;
  double value = kInfinity;  // It may be an estimate. If that could flatter it, its upper end.
  Candidate listed;          // The best of those whose histories could be listed.
};

// `share` is its part of the default amount of work.
SlidingChoice choose_sliding(const Workspace& space, const SlidingInput& input, double share);

}  // namespace winmp
