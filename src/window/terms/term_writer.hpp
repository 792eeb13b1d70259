// Rewrites parts of an expression as a function of as few features as possible.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "window/terms/summands.hpp"
#include "window/terms/terms.hpp"

namespace winmp {

struct FeatureName {
  // Whole weights by payoff, which apply to units. The first payoff gives the feature its scale.
  std::map<int, std::int64_t> weights;
  int part = 0;  // Of a single payoff's mean.
  Fold fold = Fold::kMean;
  int steps = 0;

  bool operator<(const FeatureName& other) const {
    return std::tie(weights, part, fold, steps) <
           std::tie(other.weights, other.part, other.fold, other.steps);
  }
};

// The features that a summand of the measure's expression needs, in ascending order.
std::vector<FeatureName> feature_names(const Measure& measure, Summand summand);

// The sum of some summands, for steps that pay these rows.
Term write_term(const Measure& measure, const std::vector<Summand>& parts,
                const std::vector<int>& rows);

}  // namespace winmp
