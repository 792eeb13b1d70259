// What the search methods have in common.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/number.hpp"
#include "model/stop.hpp"
#include "model/strategy.hpp"
#include "search/tolerances.hpp"

namespace winmp {

// A strategy that is one bottom component, and its value. Empty until one is found.
struct Candidate {
  Strategy strategy;
  double value = kInfinity;

  [[nodiscard]] bool empty() const { return strategy.size() == 0; }

  // Takes `other` if it is better by more than rounding.
  void improve(const Candidate& other) {
    if (!other.empty() && (empty() || other.value < value - tolerance::kTie * std::abs(value)))
      *this = other;
  }
};

inline bool meets_bound(double value, double bound, double within = tolerance::kOptimal) {
  return std::isfinite(value) && value - bound <= within * std::max(1.0, std::abs(value));
}

}  // namespace winmp
