// A bound below the value of every strategy that stays in an end component.
#pragma once

#include "window/tables/plan.hpp"

namespace winmp {

// Counts only every d-th window, which is an ordinary mean-payoff problem; docs/methods.md has the
// argument. It is valid however early it stops. A plan with one joint table gives the best bound.
double window_bound(const Arena& arena, const Plan& plan, double most_work);

// Relative to the terms: what rounding can do to a backward pass over so many layers.
double rounding_of_pass(const Arena& arena, int layers);

}  // namespace winmp
