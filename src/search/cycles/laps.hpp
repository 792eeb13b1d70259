// Search for a lap as long as the window, without tables.
//
// All windows of such a lap are alike, so one sum decides. Its two halves are listed apart, without
// the dominated ones, and meet in the middle: about the square root of all paths.
#pragma once

#include "search/cycles/best_cycle.hpp"
#include "search/cycles/lap_rules.hpp"

namespace winmp {

// For a strongly connected arena. It widens until it has seen all that matters or the turn is over.
void search_laps(const Arena& arena, const LapRules& rules, Turn& turn);

}  // namespace winmp
