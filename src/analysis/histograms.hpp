// The long-run distributions of a strategy's window means and of Eval.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/strategy.hpp"

namespace winmp {

// Where the exact distribution would take too long or has too many values, or after a stop, windows
// are sampled instead (with a fixed seed) and nearby values share a bin.
struct Histogram {
  std::vector<std::array<double, 2>> bins;  // [value, probability], by ascending value
  bool sampled = false;
};

struct Histograms {
  std::vector<Histogram> payoffs;
  Histogram eval;
};

struct JointHistogram {
  std::vector<std::array<double, 3>> bins;  // [first mean, second mean, probability]
  bool sampled = false;
};

// `frequency` is Evaluation::frequency for this strategy.
Histograms histograms(const Problem& problem, const Strategy& strategy,
                      std::span<const double> frequency);

JointHistogram joint_histogram(const Problem& problem, const Strategy& strategy,
                               std::span<const double> frequency, int first_payoff,
                               int second_payoff);

}  // namespace winmp
