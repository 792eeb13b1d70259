// The tolerances of the search. "Relative" is to the magnitude of the value at hand.
#pragma once

namespace winmp::tolerance {

// Relative. A result is optimal if its value is this close to the bound, as the interface says.
inline constexpr double kOptimal = 1e-9;
// Relative. The search goes on to a tenth of that, so that rounding cannot undo the verdict.
inline constexpr double kSolved = 1e-10;
// Relative. A task stops this close to the bound: the digits that are left are rounding.
inline constexpr double kOnTarget = 1e-12;
// Relative. Values this close are a tie, which the earlier or the simpler strategy wins.
inline constexpr double kTie = 1e-13;
// Relative. The error of a value from single precision.
inline constexpr double kRoughValue = 1e-5;
// Relative. Adam has stalled if 40 steps gain less. It is also what dropping moves may cost.
inline constexpr double kStalled = 1e-6;
// Relative. What more moves in a strategy must gain to be kept.
inline constexpr double kWorthAMove = 1e-11;
// Relative. A line search ends where its first-order gain would vanish in the value's last bits.
inline constexpr double kLeastGain = 1e-15;
// Relative to the first gradient's norm. Adam's ε, which so follows the scale of Eval.
inline constexpr double kAdamEpsilon = 1e-7;
// Absolute. Keeps a divisor positive, and its square a normal number.
inline constexpr double kLeastDivisor = 1e-100;
// Absolute. Added to a slope, so that Adam's moments stay normal numbers.
inline constexpr double kLeastSlope = 1e-140;
// A probability. Added to every share of a start, so that its logarithm is finite.
inline constexpr double kLeastShare = 1e-11;

}  // namespace winmp::tolerance
