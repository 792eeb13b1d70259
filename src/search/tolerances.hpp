// The tolerances of the search. "Relative" is to the magnitude of the value at hand.
#pragma once

#include <array>

#include "chain/tolerances.hpp"
#include "classic/tolerances.hpp"

namespace winmp::tolerance {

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
// Absolute. Added to a slope, so that Adam's moments stay normal numbers.
inline constexpr double kLeastSlope = 1e-140;
// A probability. Added to every share of a start, so that its logarithm is finite.
inline constexpr double kLeastShare = 1e-11;

// A probability. Refining starts this far from a strategy, so that no move is out of its reach.
inline constexpr double kFaintNoise = 1e-4;
// Probabilities. Cleaning tries dropping the moves below each in turn; below kFaintNoise only if it
// has lost value by then.
inline constexpr std::array kSmallMoves = {1.0, 0.1, 0.01, kFaintNoise, 1e-7, 0.0};
// A probability. Under requirements, smaller moves are dropped before the averages are settled.
inline constexpr double kNegligibleMove = 2e-3;
// A share of windows. An `always` that is broken more rarely is left to cleaning.
inline constexpr double kRareBreak = 1e-4;
// Relative to the unit of an average. Descent ends this far inside a limit, for rounding's sake.
inline constexpr double kRestoredMargin = 1e-11;

// Relative to the gap. The bound counts no penalty as higher, which would drown it in rounding.
inline constexpr double kLargestPenalty = 1e4;
// Relative to the gap. What the bound charges for a window that breaks an `always`.
inline constexpr double kBrokenWindow = 30;
// Relative to the temperature. The bound's ascent has settled if a step promises less.
inline constexpr double kSettledBound = 1e-7;

// Relative to the rise that the slope promises. Armijo's condition on a step of that ascent.
inline constexpr double kSufficientRise = 1e-4;
// Relative to the gap. A sliding controller's scores are multiples of this, or a little finer.
inline constexpr double kScoreUnit = 1e-6;

// Relative to the largest excess. Loosens a limit in the mixture's program, so that one which can
// only just be kept has finite prices.
inline constexpr double kBoundary = 1e-14;
// Relative to the span of the values. What that program charges for an excess.
inline constexpr double kCostOfExcess = 1e9;
// A probability. A strategy with no more weight in a mixture is rounding, and is left out.
inline constexpr double kLeastWeight = 1e-12;

}  // namespace winmp::tolerance
