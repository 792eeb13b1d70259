// Eval as a sum of terms that each need few payoffs, since expectation is additive.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"

namespace winmp {

// A function of the window means of some features: payoffs, or exact combinations of payoffs.
struct Term {
  Expression function;           // Variable i is the mean of features[i].
  std::vector<Payoff> features;  // Their units go by the choices of a region.
};

// Eval = constant + the sum of step_cost over the window / d + the terms.
struct Terms {
  double constant = 0;
  std::vector<double> step_cost;  // by the choices of a region; the affine part needs no window
  std::vector<Term> nonlinear;
};

// With `joint`, all that is not affine makes one term.
Terms split_eval(const Problem& problem, const Region& region, bool joint);

// Any expression over the MDP's payoffs as a single term.
Term whole_term(const Expression& expression, const Mdp& mdp, const Region& region);

}  // namespace winmp
