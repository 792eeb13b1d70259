// The proof that a sliding controller never breaks an `always`, read off its tables.
//
// Call a pair safe for a history if its score is finite. If every pair has a choice that keeps all
// finite scores finite, the controller always has a finite choice, and takes one. If a table is
// also infinite on every window that breaks the requirement, no such window ever closes.
#pragma once

#include "model/problem.hpp"
#include "model/sliding.hpp"

namespace winmp {

enum class Safety { kNotProved, kInTheLongRun, kFromTheStart };

Safety prove_always(const Problem& problem, const SlidingController& controller,
                    const Requirement& requirement);

}  // namespace winmp
