// The tolerances of readable policies.
#pragma once

namespace winmp::tolerance {

// A probability. Two rules are alike if their shares differ by no more: a share is a sum of joint
// probabilities, with the rounding errors of hundreds of terms.
inline constexpr double kSameShare = 1e-13;

// Decimal digits below a payoff's largest value. Totals that agree so far are one: they are
// differences of running sums over thousands of steps, in doubles.
inline constexpr int kTotalDigits = 8;

}  // namespace winmp::tolerance
