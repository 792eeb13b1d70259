// Eval as a sum of terms that each need few payoffs and few steps, since expectation is additive.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/measure.hpp"

namespace winmp {

// A fold, over a window's last so many steps, of a payoff or of an exact combination of payoffs.
struct Feature {
  Fold fold = Fold::kMean;
  int steps = 1;
  // Its units go by the outcomes of a region. For an extreme they are indices into `levels`.
  Payoff payoff;
  std::vector<Precise> levels{};  // Each displaces those before it.
};

struct Term {
  Expression function;  // Variable i is features[i].
  std::vector<Feature> features;
};

// In the long run, a measure = constant + the cost of one step + the terms. The cost has all that
// is affine in means, and all that reads a single step: neither needs a window. The constant takes
// the cost that is nearest to 0, so that an offset is in no other number.
struct StepCosts {
  double constant = 0;
  std::vector<double> outcome_cost;  // by the outcomes of a region
  std::vector<double> step_cost;     // by its choices: the expected outcome_cost
};

struct Terms : StepCosts {
  std::vector<Term> nonlinear;
};

// With `joint`, all that needs a window makes one term. Throws if a step's cost is not finite.
Terms split_eval(const Measure& measure, const Region& region, bool joint);

// The measure's expression as a single term.
Term whole_term(const Measure& measure, const Region& region);

}  // namespace winmp
