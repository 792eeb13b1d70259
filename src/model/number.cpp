#include "model/number.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace winmp {
namespace {

constexpr int kKeptDigits = 18;

// Only a decimal of at least kNoisyDigits can be noise, around one of at most kShortDigits.
constexpr int kNoisyDigits = 15;
constexpr int kShortDigits = 11;

// Those that doubles hold exactly.
constexpr std::array<double, 23> kPowersOfTen = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

std::optional<Number> parse_decimal(std::string_view text, bool remove_noise = true) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  const bool negative = take_sign(text);
  std::string digits(take_digits(text));
  std::int64_t exponent = 0;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    const std::string_view fraction = take_digits(text);
    digits += fraction;
    exponent -= static_cast<std::int64_t>(fraction.size());
  }
  if (digits.empty()) return {};
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool down = take_sign(text);
    const std::string_view written = take_digits(text);
    int power = 0;
    if (std::from_chars(written.data(), written.data() + written.size(), power).ec != std::errc{}) {
      return {};
    }
    exponent += down ? -power : power;
  }
  if (!text.empty()) return {};

  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return Number{};
  for (; digits.back() == '0'; digits.pop_back()) ++exponent;
  const auto count = static_cast<std::int64_t>(digits.size());
  if (count + exponent > 309 || count + exponent < -323) return {};
  const auto rounded = [&](std::int64_t most) {
    const std::int64_t kept = std::min(count, most);
    Number number{std::stoll(digits.substr(0, kept)), 1, static_cast<int>(exponent + count - kept)};
    if (kept < count && digits[kept] >= '5') ++number.numerator;
    for (; number.numerator % 10 == 0; number.numerator /= 10) ++number.exponent;
    if (negative) number.numerator = -number.numerator;
    return number;
  };
  const Number whole = rounded(kKeptDigits);
  if (!remove_noise || exponent >= 0 || count < kNoisyDigits) return whole;
  const Number shorter = rounded(kShortDigits);
  return std::abs(shorter.to_double() / whole.to_double() - 1) <= tolerance::kNoise ? shorter
                                                                                    : whole;
}

}  // namespace

std::optional<Number> Number::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  std::optional<Number> number = parse_decimal(text.substr(0, slash));
  if (number && slash != std::string_view::npos) {
    const std::optional<Number> below = parse_decimal(text.substr(slash + 1));
    if (!below || below->numerator == 0) return {};
    const std::int64_t common =
        std::gcd(number->numerator, below->numerator) * (below->numerator < 0 ? -1 : 1);
    number = {number->numerator / common, below->numerator / common,
              number->exponent - below->exponent};
  }
  if (number && !std::isfinite(number->to_double())) return {};
  return number;
}

Number Number::from_double(double value) {
  if (const std::optional<Number> fraction = as_fraction(value, kSimpleDenominator))
    return *fraction;
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*g", std::abs(value) < 1e15 ? 15 : 17, value);
  return parse(text.data()).value_or(Number{});
}

double Number::to_double() const {
  return scaled_ratio(static_cast<double>(numerator), static_cast<double>(denominator), exponent);
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

Sum gcd(Sum a, Sum b) {
  while (b != 0) a = std::exchange(b, a % b);
  return magnitude(a);
}

Sum power_of_ten(int exponent) {
  Sum power = 1;
  while (exponent-- > 0) power *= 10;
  return power;
}

double scaled_ratio(double numerator, double denominator, int exponent) {
  if (exponent > 22) return scaled_ratio(numerator, denominator, exponent - 22) * kPowersOfTen[22];
  if (exponent < -22) return scaled_ratio(numerator, denominator, exponent + 22) / kPowersOfTen[22];
  return exponent >= 0 ? numerator * kPowersOfTen[exponent] / denominator
                       : numerator / (denominator * kPowersOfTen[-exponent]);
}

Precise to_precise(Sum whole) {
  if (magnitude(whole) < Sum{1} << 53) return static_cast<double>(static_cast<std::int64_t>(whole));
  const auto nearest = static_cast<double>(whole);
  return {nearest, static_cast<double>(whole - static_cast<Sum>(nearest))};
}

Precise times_power_of_ten(Precise value, int exponent) {
  while (exponent != 0) {
    const int step = std::clamp(exponent, -22, 22);
    value = step > 0 ? value * kPowersOfTen[step] : value / kPowersOfTen[-step];
    exponent -= step;
  }
  return value;
}

Precise precise_decimal(std::string_view text, double nearest) {
  const std::optional<Number> number = parse_decimal(text, false);
  if (!number) return nearest;
  if (const std::optional<Number> fraction = as_fraction(nearest, kSimpleDenominator);
      fraction && fraction->to_double() == nearest)
    return to_precise(fraction->numerator) / to_precise(fraction->denominator);
  const Precise exact = times_power_of_ten(to_precise(number->numerator), number->exponent);
  return exact.nearest == nearest ? exact : nearest;
}

Precise precise_decimal(double value) {
  if (value == std::floor(value) && std::abs(value) < 0x1p53) return value;
  return precise_decimal(format_double(value), value);
}

std::optional<Number> as_fraction(double value, std::int64_t largest_denominator) {
  // The convergents p / q of the continued fraction. With |p| × q kept small, a near miss is too
  // rare to be chance.
  const double size = std::abs(value);
  double rest = size;
  std::array<double, 2> p = {0, 1};
  std::array<double, 2> q = {1, 0};
  while (true) {
    const double whole = std::floor(rest);
    p = {p[1], whole * p[1] + p[0]};
    q = {q[1], whole * q[1] + q[0]};
    if (!(q[1] <= static_cast<double>(largest_denominator) && p[1] * q[1] <= 1e12)) return {};
    if (std::abs(p[1] / q[1] - size) <= tolerance::kFewRoundings * size) {
      return Number{static_cast<std::int64_t>(std::copysign(p[1], value)),
                    static_cast<std::int64_t>(q[1]), 0};
    }
    rest = 1 / (rest - whole);
  }
}

std::string format_double(double value) {
  std::array<char, 32> text{};
  for (const int digits : {15, 16, 17}) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, value);
    if (std::strtod(text.data(), nullptr) == value) break;
  }
  return text.data();
}

}  // namespace winmp
