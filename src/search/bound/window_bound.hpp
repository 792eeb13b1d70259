// A bound below the value of every strategy that stays in an end component.
#pragma once

#include "search/shared/candidate.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

// Counts only every d-th window, which is an ordinary mean-payoff problem; docs/methods.md has the
// argument. It is valid however early it stops. A plan with one joint table gives the best bound.
double lower_bound(const Arena& arena, const Plan& plan, const KeepGoing& keep_going);

}  // namespace winmp
