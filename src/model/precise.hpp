// Numbers of about 31 digits, as the unevaluated sum of two doubles (Dekker, 1971).
//
// Expressions are computed in them, so that 1000000.3 - 1000000.2 is 0.1, and a result does not
// depend on the order in which an engine adds and scales. They use no fused multiply-add.
#pragma once

#include <cmath>

#include "model/tolerances.hpp"

namespace winmp {

struct Precise {
  double nearest = 0;  // The nearest double.
  double rest = 0;     // What that leaves out; 0 if it is not finite.

  constexpr Precise() = default;
  constexpr Precise(double value, double left_out = 0) : nearest(value), rest(left_out) {}

  bool operator==(const Precise&) const = default;
  friend bool operator<(Precise a, Precise b) {
    return a.nearest < b.nearest || (a.nearest == b.nearest && a.rest < b.rest);
  }
  friend bool operator<=(Precise a, Precise b) { return a < b || a == b; }

  Precise operator-() const { return {-nearest, 0 - rest}; }

  friend Precise operator+(Precise a, Precise b) {
    const Precise large = exact_sum(a.nearest, b.nearest);
    const Precise small = exact_sum(a.rest, b.rest);
    Precise sum = joined(large.nearest, large.rest + small.nearest);
    sum = joined(sum.nearest, sum.rest + small.rest);
    return std::abs(sum.nearest) < tolerance::kPreciseRounding * std::abs(a.nearest) ? 0 : sum;
  }
  friend Precise operator-(Precise a, Precise b) { return a + -b; }

  friend Precise operator*(Precise a, Precise b) {
    const Precise product = exact_product(a.nearest, b.nearest);
    return joined(product.nearest, product.rest + (a.nearest * b.rest + a.rest * b.nearest));
  }

  friend Precise operator/(Precise a, Precise b) {
    const double first = a.nearest / b.nearest;
    const Precise back = exact_product(first, b.nearest);
    return joined(first,
                  (a.nearest - back.nearest - back.rest + a.rest - first * b.rest) / b.nearest);
  }

 private:
  // For |large| >= |small|. Near overflow, where `small` is no number, doubles have to do.
  static Precise joined(double large, double small) {
    const double sum = large + small;
    return std::isfinite(sum) ? Precise{sum, small - (sum - large)} : large;
  }

  static Precise exact_sum(double a, double b) {
    const double sum = a + b;
    const double of_b = sum - a;
    return {sum, (a - (sum - of_b)) + (b - of_b)};
  }

  static Precise exact_product(double a, double b) {
    const auto upper_half = [](double x) {
      const double spread = x * (0x1p27 + 1);
      return spread - (spread - x);
    };
    const double a1 = upper_half(a);
    const double b1 = upper_half(b);
    const double a2 = a - a1;
    const double b2 = b - b1;
    return {a * b, a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2};
  }
};

}  // namespace winmp
