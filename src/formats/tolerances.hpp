// The tolerances of the readers and writers. kProbabilityTolerance, by which a distribution's sum
// may miss 1, is the model's.
#pragma once

namespace winmp::tolerance {

// A probability. What is left of 1 - a - b in doubles, where a + b is 1 on paper, is a few times
// 1e-16. Anything smaller than this may be such noise; anything larger is somebody's number.
inline constexpr double kNoiseProbability = 1e-15;

// Relative to the terms of a difference. It is noise only if they agree this closely, so that two
// small rates keep their difference. 1 - 0.9999 - 0.0001 needs all of it.
inline constexpr double kNoisyDifference = 1e-12;

// A probability. A negative one down to this is noise, also from a sum of thousands, and counts as
// 0.
inline constexpr double kNegativeProbability = 1e-12;

// Relative. A move's "pay" names an outcome if it is this close: payoffs keep 12 digits, and a file
// may have been written with fewer.
inline constexpr double kWrittenPay = 1e-6;

// A payoff. An exported controller adds it to the size of a pay that it compares, so that a
// system's 1e-17 passes for the model's 0. Smaller payoffs are still told apart, by which is
// nearest.
inline constexpr double kObservedPayFloor = 1e-9;

}  // namespace winmp::tolerance
