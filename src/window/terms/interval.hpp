// Interval arithmetic on expressions: what Eval can be, given bounds on what it reads.
#pragma once

#include <span>

#include "model/expression.hpp"

namespace winmp {

template <class T>
struct Ends {
  T low = 0;
  T high = 0;
};
using Interval = Ends<Precise>;

// What a value may do as the watched variable grows and the others stay.
struct Trend {
  bool rises = false;
  bool falls = false;

  [[nodiscard]] bool varies() const { return rises || falls; }
  Trend operator-() const { return {falls, rises}; }
  Trend operator|(Trend other) const { return {rises || other.rises, falls || other.falls}; }
};

struct Enclosure {
  Ends<double> range;  // All of the number line if the value may be infinite or NaN.
  Trend trend{};

  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] bool is_constant() const { return range.low == range.high; }
};

// Holds for the rounded values that the expression gives, since rounding is monotone.
Enclosure enclose(const Expression& expression, std::span<const Interval> box, int watched = -1);

}  // namespace winmp
