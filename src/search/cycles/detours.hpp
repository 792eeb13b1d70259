// Local search on the best cycle: a few short stretches at a time take another way.
//
// A beam cannot see what the start of a path costs the windows that wrap around. Here all count.
#pragma once

#include <vector>

#include "search/cycles/best_cycle.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

// On the region of turn.best, with a CycleGuide's plan.
void search_detours(const Arena& arena, const Plan& plan, const std::vector<int>& visits,
                    Turn& turn);

}  // namespace winmp
