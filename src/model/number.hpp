// Exact numbers, so that payoffs add up without rounding, and small helpers for other numbers.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/precise.hpp"
#include "model/tolerances.hpp"

namespace winmp {

// A whole number of a payoff's units. 128 bits hold 30 digits times the longest window.
__extension__ using Sum = __int128;

// numerator / denominator × 10^exponent.
struct Number {
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;
  int exponent = 0;

  // Reads "3", "-1.5", "2e-3" or "1/3"; nothing for other text, or outside the range of doubles.
  // It keeps up to 18 digits, but a long decimal that is a short one with floating-point noise,
  // such as 0.30000000000000004, becomes the short one.
  static std::optional<Number> parse(std::string_view text);

  // A finite double: as a fraction if it is one with a simple denominator, else as parse().
  static Number from_double(double value);

  [[nodiscard]] double to_double() const;
};

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The largest denominator of a fraction that a double is taken to stand for.
inline constexpr std::int64_t kSimpleDenominator = 10'000;

inline bool sums_to_one(double sum) {
  return sum >= 1 - kProbabilityTolerance && sum <= 1 + kProbabilityTolerance;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

double dot(const std::vector<double>& a, const std::vector<double>& b);

Sum gcd(Sum a, Sum b);

inline Sum magnitude(Sum x) { return x < 0 ? -x : x; }

// 10^exponent, for an exponent from 0 to 38.
Sum power_of_ten(int exponent);

// numerator / denominator × 10^exponent, correctly rounded wherever doubles can hold the parts.
double scaled_ratio(double numerator, double denominator, int exponent);

Precise to_precise(Sum whole);
Precise times_power_of_ten(Precise value, int exponent);

// The decimal `text`, of which `nearest` is the nearest double, or a simple fraction that has it
// too.
Precise precise_decimal(std::string_view text, double nearest);

// The shortest decimal that reads back as `value`, which is what its author wrote.
Precise precise_decimal(double value);

// `value` as a fraction in lowest terms with a small denominator, if it is one but for rounding.
std::optional<Number> as_fraction(double value, std::int64_t largest_denominator);

// The shortest decimal that reads back as `value`.
std::string format_double(double value);

}  // namespace winmp
