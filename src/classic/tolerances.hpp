// The tolerances of the classic solvers, and what it means for a value to meet a bound.
#pragma once

#include <algorithm>
#include <cmath>

namespace winmp::tolerance {

// Relative. The unit roundoff of a double.
inline constexpr double kRoundoff = 0x1p-53;
// Relative to a potential. What its two doubles cannot resolve, with a margin.
inline constexpr double kPotentialGrain = 0x1p-100;
// Relative to the terms that it is the sum of. A choice must gain more to replace a policy's own.
inline constexpr double kAdvantage = 4e-15;
// Relative to the least rate. Choices this close are tried as ties.
inline constexpr double kTiedRate = 1e-10;
// Relative to the residual before. One round of policy iteration, where it has to iterate.
inline constexpr double kRoundAccuracy = 1e-5;

// Relative to its terms. A reduced cost must be lower for its column to enter a linear program.
inline constexpr double kReducedCost = 1e-13;
// Relative to its column. A smaller pivot is rounding, and would make the basis singular.
inline constexpr double kPivot = 1e-11;

// Relative. A result is optimal if its value is this close to the bound, as the interface says.
inline constexpr double kOptimal = 1e-9;
// Relative. The search goes on to a tenth of that, so that rounding cannot undo the verdict.
inline constexpr double kSolved = 1e-10;
// Relative. A task stops this close to the bound: the digits that are left are rounding.
inline constexpr double kOnTarget = 1e-12;
// Relative to the mean magnitude of the costs. A smaller gap is the rounding of their sum.
inline constexpr double kCostRounding = 1e-13;

}  // namespace winmp::tolerance

namespace winmp {

// A bound plus a constant, which rounding must not make too high.
inline double sum_below(double a, double b) {
  const double sum = a + b;
  return a == 0 || b == 0 || !std::isfinite(sum)
             ? sum
             : sum - 2 * tolerance::kRoundoff * (std::abs(a) + std::abs(b));
}

// What a gap is measured against. All of it scales with the costs, and none of it sees a cost that
// is not paid. No cost is below `floor`, so that a constant added to all does not widen the gap.
struct GapScale {
  double value = 0;
  double magnitude = 0;  // The mean of |cost|.
  double floor = -HUGE_VAL;

  [[nodiscard]] double allowed(double within) const {
    return within * std::max(0.0, std::min(std::abs(value), value - floor)) +
           tolerance::kCostRounding * magnitude;
  }
  [[nodiscard]] bool meets(double bound, double within) const {
    return std::isfinite(value) && value - bound <= allowed(within);
  }
};

}  // namespace winmp
