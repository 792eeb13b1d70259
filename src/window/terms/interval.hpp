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

struct Enclosure {
  Ends<double> range;    // All of the number line if the value may be infinite or NaN.
  bool depends = false;  // Whether the value may change with the watched variable.

  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] bool is_constant() const { return range.low == range.high; }
};

// Holds for the rounded values that the expression gives, since rounding is monotone.
Enclosure enclose(const Expression& expression, std::span<const Interval> box, int watched = -1);

}  // namespace winmp
