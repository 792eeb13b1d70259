#include "model/measure.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <utility>

#include "model/error.hpp"

namespace winmp {
namespace {

// A key has a sum for each part of a mean's payoff, and an extreme's value as it is.
Sum packed(Precise value) {
  value = {value.nearest + 0, value.rest + 0};  // No negative zeros.
  Sum word = 0;
  std::memcpy(&word, &value, sizeof word);
  return word;
}

Precise unpacked(Sum word) {
  std::array<double, 2> halves{};
  std::memcpy(halves.data(), &word, sizeof word);
  return {halves[0], halves[1]};
}

std::string reading_text(const Problem& problem, Reading reading) {
  const std::string& name = problem.mdp.payoffs[reading.payoff].name;
  const bool whole = reading.steps == problem.window;
  if (reading.fold == Fold::kMean && whole) return name;
  constexpr std::array<const char*, 3> kFunctions = {"mean(", "lowest(", "highest("};
  return kFunctions[static_cast<int>(reading.fold)] + name +
         (whole ? "" : ", " + std::to_string(reading.steps)) + ")";
}

}  // namespace

Measure::Measure(const Problem& problem) : Measure(problem, problem.eval) {
  if (!problem.decomposition) return;
  decomposition_ = &*problem.decomposition;
  steps_ = problem.window;
}

Measure::Measure(const Problem& problem, Expression expression)
    : problem_(&problem),
      expression_(std::move(expression)),
      readings_(expression_.readings(problem.window)),
      of_readings_(expression_.of_readings(problem.window)) {
  for (const Reading& reading : readings_) steps_ = std::max(steps_, reading.steps);
}

Measure::Measure(const Problem& problem, const Requirement& requirement)
    : Measure(problem, requirement.measure) {
  requirement_ = requirement.text;
}

std::vector<Sum> Measure::empty() const {
  if (decomposition_ != nullptr) return decomposition_->empty;
  std::size_t length = 0;
  for (const Reading& reading : readings_)
    length +=
        reading.fold == Fold::kMean ? problem_->mdp.payoffs[reading.payoff].parts().size() : 1;
  return std::vector<Sum>(length);
}

void Measure::extend(std::span<Sum> key, int t, int choice, int pay_row) const {
  if (decomposition_ != nullptr) return decomposition_->extend(key, choice);
  Sum* word = key.data();
  for (const Reading& reading : readings_) {
    const Payoff& payoff = problem_->mdp.payoffs[reading.payoff];
    const int first = steps_ - reading.steps;
    if (reading.fold == Fold::kMean) {
      for (const int i : payoff.parts()) *word++ += t < first ? 0 : payoff.part(i).units[pay_row];
      continue;
    }
    const Precise paid = payoff.precise_value(pay_row);
    if (t == first || (t > first && displaces(reading.fold, paid, unpacked(*word))))
      *word = packed(paid);
    ++word;
  }
}

std::span<const Precise> Measure::read(std::span<const Sum> key) const {
  thread_local std::vector<Precise> values;
  values.clear();
  for (const Reading& reading : readings_) {
    const Payoff& payoff = problem_->mdp.payoffs[reading.payoff];
    const bool mean = reading.fold == Fold::kMean;
    values.push_back(mean ? payoff.precise_mean(key, reading.steps) : unpacked(key[0]));
    key = key.subspan(mean ? payoff.parts().size() : 1);
  }
  return values;
}

double Measure::value(std::span<const Sum> key) const {
  const double result = unchecked_value(key);
  if (!std::isfinite(result))
    throw_not_finite(decomposition_ != nullptr ? std::span<const Precise>() : read(key));
  return result;
}

double Measure::unchecked_value(std::span<const Sum> key) const {
  return decomposition_ != nullptr ? decomposition_->value(key) : value_at(read(key));
}

void Measure::throw_not_finite(std::span<const Precise> values) const {
  const bool means = std::all_of(readings_.begin(), readings_.end(),
                                 [](Reading reading) { return reading.fold == Fold::kMean; });
  std::string message = " is not finite on a window that can occur";
  for (std::size_t i = 0; i < values.size(); ++i) {
    message += (i > 0   ? ", "
                : means ? ", with the means "
                        : ", with ") +
               reading_text(*problem_, readings_[i]) + " = " + format_double(values[i].nearest);
  }
  message += ". Guard that case with ?:, as in x > 0 ? 1 / x : 100.";
  if (requirement_.empty()) throw Error(Error::Kind::kEval, "Eval" + message);
  throw input_error("The requirement " + quote(requirement_) + message);
}

}  // namespace winmp
