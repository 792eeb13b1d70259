// The tolerances of the solvers for Markov chains.
#pragma once

namespace winmp::tolerance {

// A probability. The sum of the errors of an iterated distribution that is accepted at once.
inline constexpr double kAccurateDistribution = 1e-10;
// A probability. The most that is accepted, and reported, where elimination is out of reach.
inline constexpr double kUsableDistribution = 1e-5;
// A probability. Rounding's part in a residual, for each unit of flow through a node.
inline constexpr double kResidualRounding = 3e-16;
// A probability. How far from 1 an invariant lets a sum be: a million roundings.
inline constexpr double kSumToOne = 1e-9;

// Steps. What underflows in elimination changes a probability by under 1e-300, and a result by at
// most that times the time to reach the last node. Beyond this time, the exponents are widened.
inline constexpr double kLongestTime = 1e200;
// A probability. Keeps a pivot finite. A solve that meets it fails the test above.
inline constexpr double kLeastPivot = 1e-300;
// A probability. Conditioning on a rarer event would magnify what that test lets through.
inline constexpr double kLeastCondition = 1e-40;
// Relative to the most frequent node. A rarer one is a poor place to pin a solution.
inline constexpr double kRarePin = 1e-5;

// For a gradient, elimination trades the tails for speed and steadiness.
// A probability. Added to all of them, so that no product is subnormal.
inline constexpr double kDampedFloor = 1e-150;
// Relative to the largest reward. No node adds more to a bias, which would drown its differences.
inline constexpr double kDampedBias = 1e8;
// Relative to the rewards that cancel in it. A smaller sum is rounding, and is dropped.
inline constexpr double kCancelled = 1e-14;

// Relative. A sweep of Gauss-Seidel that changes less has settled.
inline constexpr double kSettledSweep = 2e-14;
// Relative to the residual before. One pass of the Krylov solver; two reach rounding.
inline constexpr double kKrylovPass = 1e-8;
// Relative to the flow through a node. A residual that no further pass can lower.
inline constexpr double kKrylovFloor = 1e-15;

// Steps. Iteration that finds longer times has too few digits left to be right.
inline constexpr double kLongestIteratedTime = 1e11;

// Absolute. Keeps a divisor positive, and its square a normal number.
inline constexpr double kLeastDivisor = 1e-100;

}  // namespace winmp::tolerance
