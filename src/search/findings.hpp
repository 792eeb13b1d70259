// What a search has computed about its solution, beyond what Solution says.
#pragma once

#include <optional>
#include <vector>

#include "analysis/sliding_estimate.hpp"

namespace winmp {

struct Findings {
  std::vector<double> frequency;  // by pair
  std::vector<RequirementCheck> checks;
  double magnitude = 0;              // Of the numbers that were added up to the value.
  std::optional<Estimate> estimate;  // In place of the above, where the value is one.
  double seconds = 0;                // That the search has taken.
};

}  // namespace winmp
