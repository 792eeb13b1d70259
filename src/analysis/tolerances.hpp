// The tolerances of estimates.
#pragma once

namespace winmp::tolerance {

// A probability. Runs this close to the long run bias a mean by far less than its error.
inline constexpr double kSettledDistance = 1e-4;

}  // namespace winmp::tolerance
