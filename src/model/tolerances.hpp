// The tolerances of models and expressions.
#pragma once

namespace winmp {

// Absolute, on a sum of probabilities: how far it may be off 1, having been rounded when the
// probabilities were written down. Five decimals, and the rounding of the sum itself.
inline constexpr double kProbabilityTolerance = 1e-5 + 1e-15;

namespace tolerance {

// Comparisons in expressions take a and b for equal if |a - b| <= this × max(1, |a|, |b|), so that
// a mean that sits on a threshold is on it. Part of the language.
inline constexpr double kComparison = 1e-12;

// Relative to the limit of an `average` requirement: the accuracy to which averages are computed.
inline constexpr double kAverage = 1e-9;

// Relative: the few roundings by which a computed double can miss the fraction that it stands for.
inline constexpr double kFewRoundings = 1e-15;

// Relative to an operand: a Precise sum that is smaller is nothing but rounding, and becomes 0. So
// a mean on a threshold is exactly on it. About twenty roundings.
inline constexpr double kPreciseRounding = 1e-30;

// Relative: a long decimal this close to a short one is that one with floating-point noise. Below
// kComparison, so that a payoff still equals its own literal.
inline constexpr double kNoise = 5e-13;

// Relative: payoffs written with all the digits of a double that are this close are one number,
// computed in two ways. Two units of a 15th digit.
inline constexpr double kSamePayoff = 2e-14;

// Absolute, on the sum of a distribution that was computed. Only invariants use it. It allows for
// a rounding in each of millions of entries.
inline constexpr double kComputedDistribution = 1e-8;

}  // namespace tolerance
}  // namespace winmp
