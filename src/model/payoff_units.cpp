#include "model/payoff_units.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

namespace winmp {
namespace {

// The digits that one part of a payoff may span, from its largest value to its finest unit.
constexpr int kUnitDigits = 31;
// Where there are several parts, the orders of magnitude that the entries of one may span.
constexpr int kPartOrders = 12;
constexpr std::int64_t kLargestDivisor = 1'000'000'000'000;

int digit_count(Sum x) {
  int count = 0;
  for (; x != 0; x /= 10) ++count;
  return count;
}

Sum rounded_quotient(Sum a, Sum b) { return (a + (a < 0 ? -b : b) / 2) / b; }

// A fraction as a decimal of at least 17 digits.
Number as_decimal(Number x) {
  if (x.denominator == 1) return x;
  const int shift = 17 + digit_count(x.denominator) - digit_count(x.numerator);
  const Sum digits = rounded_quotient(x.numerator * power_of_ten(shift), x.denominator);
  return {static_cast<std::int64_t>(digits), 1, x.exponent - shift};
}

// Doubles that were printed in full stand for a simple fraction, or for their neighbour, if they
// miss it only by rounding. Telling them apart would multiply the sums that a window can have.
void remove_noise(std::vector<PayEntry>& entries) {
  std::vector<std::pair<double, Number*>> doubles;
  for (PayEntry& entry : entries) {
    Number& pay = entry.pay;
    if (pay.denominator != 1 || pay.exponent >= 0 || std::abs(pay.numerator) < 100'000'000'000'000)
      continue;
    if (const std::optional<Number> fraction = as_fraction(pay.to_double(), kSimpleDenominator)) {
      pay = *fraction;
    } else {
      doubles.emplace_back(pay.to_double(), &pay);
    }
  }
  std::sort(doubles.begin(), doubles.end());
  for (std::size_t i = 1, first = 0; i < doubles.size(); ++i) {
    if (doubles[i].first - doubles[first].first >
        tolerance::kSamePayoff * std::abs(doubles[i].first))
      first = i;
    *doubles[i].second = *doubles[first].second;
  }
}

// The least common multiple of the denominators. If that is too large, the entries become decimals.
std::int64_t common_divisor(std::vector<PayEntry>& entries) {
  Sum multiple = 1;
  for (const PayEntry& entry : entries) {
    if (entry.pay.denominator == 1 || multiple > kLargestDivisor) continue;
    multiple *= entry.pay.denominator / gcd(multiple, entry.pay.denominator);
  }
  if (multiple <= kLargestDivisor) return static_cast<std::int64_t>(multiple);
  for (PayEntry& entry : entries) entry.pay = as_decimal(entry.pay);
  return 1;
}

// Fills one part from the largest entries, or from all if one unit can hold them. Returns the rest.
std::vector<PayEntry> fill_part(Payoff& part, int rows, std::vector<PayEntry> entries) {
  part.units.assign(rows, 0);
  if (entries.empty()) return {};
  part.divisor = common_divisor(entries);
  const auto digits = [&](const Number& x) {
    return Sum{x.numerator} * (part.divisor / x.denominator);
  };
  const auto order = [&](const Number& x) { return x.exponent + digit_count(digits(x)); };
  int lowest = INT_MAX;
  int highest = INT_MIN;
  for (const PayEntry& entry : entries) {
    lowest = std::min(lowest, entry.pay.exponent);
    highest = std::max(highest, order(entry.pay));
  }
  std::vector<PayEntry> rest;
  if (highest - lowest > kUnitDigits) {
    const auto small = std::partition(entries.begin(), entries.end(), [&](const PayEntry& entry) {
      return order(entry.pay) >= highest - kPartOrders &&
             entry.pay.exponent >= highest - kUnitDigits;
    });
    rest.assign(small, entries.end());
    entries.erase(small, entries.end());
  }
  part.exponent = INT_MAX;
  for (const PayEntry& entry : entries) part.exponent = std::min(part.exponent, entry.pay.exponent);
  for (const PayEntry& entry : entries) {
    const Sum units = digits(entry.pay) * power_of_ten(entry.pay.exponent - part.exponent);
    for (const int row : entry.rows) part.units[row] += units;
  }
  return rest;
}

}  // namespace

void fill_payoff(Payoff& payoff, int rows, std::vector<PayEntry> entries) {
  remove_noise(entries);
  entries = fill_part(payoff, rows, std::move(entries));
  while (!entries.empty())
    entries = fill_part(payoff.finer.emplace_back(), rows, std::move(entries));
}

}  // namespace winmp
