// The tolerances of the evaluator.
#pragma once

namespace winmp::tolerance {

// A ratio: where the terms of a value are this many times larger than their sum, their roundings
// could reach a relative 1e-10 of it, and Eval is evaluated again as a single term.
inline constexpr double kCancellation = 1e5;

// In Eval's units: a term is split off only with a factor from 1 / this to this, and terms beyond
// its square are checked together. So splitting hides no overflow.
inline constexpr double kHugeFactor = 1e100;

// Relative: values of Eval this close differ by rounding alone, and count as one in a histogram.
inline constexpr double kSameEval = 1e-14;

// A ratio between consecutive sizes of costs. Beyond such a gap a cost is a prohibition, and the
// gradient sees a smaller one, since it would otherwise drown all the rest.
inline constexpr double kProhibitiveGap = 1e6;

// What is left of such a gap in single precision: enough to prohibit, and small enough for Adam to
// follow the other costs soon. Double precision keeps kProhibitiveGap.
inline constexpr double kSoftenedGap = 1e3;

}  // namespace winmp::tolerance
