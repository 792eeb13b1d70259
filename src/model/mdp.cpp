#include "model/mdp.hpp"

#include <cmath>
#include <cstdlib>

#include "model/error.hpp"

namespace winmp {
namespace {

// digits × 10^exponent, without an exponent where that is short.
std::string decimal_text(Sum digits, int exponent) {
  if (digits == 0) return "0";
  for (; digits % 10 == 0; digits /= 10) ++exponent;
  std::string text;
  for (Sum rest = magnitude(digits); rest > 0; rest /= 10) {
    text.insert(text.begin(), static_cast<char>('0' + rest % 10));
  }
  if (std::abs(exponent) > 20) {
    text += "e" + std::to_string(exponent);
  } else if (exponent >= 0) {
    text.append(exponent, '0');
  } else {
    const std::size_t decimals = -exponent;
    if (text.size() <= decimals) text.insert(0, decimals + 1 - text.size(), '0');
    text.insert(text.size() - decimals, ".");
  }
  return (digits < 0 ? "-" : "") + text;
}

}  // namespace

double Payoff::mean(Sum sum, int steps) const {
  const auto narrow = static_cast<std::int64_t>(sum);  // Converts much faster.
  return scaled_ratio(narrow == sum ? static_cast<double>(narrow) : static_cast<double>(sum),
                      static_cast<double>(divisor) * steps, exponent);
}

Precise Payoff::precise_mean(Precise sum, int steps) const {
  const Sum below = Sum{divisor} * steps;
  return times_power_of_ten(below == 1 ? sum : sum / to_precise(below), exponent);
}

Precise Payoff::precise_mean(std::span<const Sum> sums, int steps) const {
  Precise result = precise_mean(to_precise(sums[0]), steps);
  for (std::size_t i = 0; i < finer.size(); ++i)
    result = result + finer[i].precise_mean(to_precise(sums[i + 1]), steps);
  return result;
}

Precise Payoff::precise_value(int row) const {
  Precise result = precise_mean(to_precise(units[row]), 1);
  for (const Payoff& own : finer) result = result + own.precise_value(row);
  return result;
}

std::string Payoff::text(int row) const {
  for (const Payoff& own : finer) {
    if (own.units[row] == 0) continue;
    return own.precise_value(row) == precise_value(row) ? own.text(row) : format_double(value(row));
  }
  const Sum common = gcd(units[row], divisor);
  Sum above = units[row] / common;
  Sum below = divisor / common;
  int power = exponent;
  for (const int factor : {2, 5}) {
    for (; below % factor == 0 && magnitude(above) < power_of_ten(10); below /= factor, --power) {
      above *= 10 / factor;
    }
  }
  if (below == 1) return decimal_text(above, power);
  for (; power < 0 && above % 10 == 0; above /= 10) ++power;
  return decimal_text(above, std::max(power, 0)) + "/" + decimal_text(below, std::max(-power, 0));
}

std::vector<std::string> Mdp::payoff_names() const {
  std::vector<std::string> names;
  names.reserve(payoffs.size());
  for (const Payoff& payoff : payoffs) names.push_back(payoff.name);
  return names;
}

void round_payoffs(Mdp& mdp, Number step) {
  for (Payoff& payoff : mdp.payoffs) {
    for (const int row : Range{0, static_cast<int>(payoff.units.size())}) {
      // The factor sends exact halves away from zero, whichever way the division rounded.
      const double steps =
          std::round(payoff.value(row) / step.to_double() * (1 + tolerance::kFewRoundings));
      if (!(std::abs(steps) <= 1e13)) {
        throw input_error("The rounding step is finer than the digits of the payoff " +
                          quote(payoff.name) + ". Use a larger step.");
      }
      payoff.units[row] = static_cast<Sum>(steps) * step.numerator;
    }
    payoff.finer.clear();
    payoff.divisor = step.denominator;
    payoff.exponent = step.exponent;
  }
}

}  // namespace winmp
