// The MDP on (vertex, the cells of all open windows), in which a measure is the cost of a step.
// Histories that no open window can tell apart are one state.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/error.hpp"
#include "model/measure.hpp"

namespace winmp {

struct Unfolding {
  bool fits = false;
  int largest_window = 0;  // If it does not fit: a window that would.
  bool has_windows = false;

  Region region;                  // Its vertices and choices stand for the MDP's, many for one.
  std::vector<double> constants;  // by measure
  std::vector<std::vector<double>> costs;  // by measure, then by choice; without the constant

  // The least size of a cost of the first measure that is not 0, or 0 if there is none.
  [[nodiscard]] double resolution() const;
};

// For an end component. Choices that can be forced into a window that breaks one of `always` are
// left out, so that a state may have none. Without such requirements it is strongly connected.
// Where no measure needs a window, it is the component itself, at any size.
Unfolding unfold(const std::vector<Measure>& measures,
                 const std::vector<const Requirement*>& always, const Region& component,
                 double most_bytes);

Error unfolding_too_large(int budget_mib, const Unfolding& unfolding);

}  // namespace winmp
