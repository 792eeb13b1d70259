// Beam search for a good cycle, guided by tables.
#pragma once

#include <optional>
#include <vector>

#include "search/cycles/best_cycle.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

// Eval's plan, with an infinite cost on whatever breaks an `always`, and the least that each open
// window can still cost.
struct CycleGuide {
  // Nothing if the table of a requirement does not fit.
  static std::optional<CycleGuide> of(const Problem& problem, const Region& region, Plan eval);

  Plan plan;
  std::vector<std::vector<std::vector<double>>> least{};  // by table, by layer before the last
};

// `visits` is by vertex: how often a path may pass it. Beams widen until the turn is over.
void search_beams(const Arena& arena, const CycleGuide& guide, const std::vector<int>& visits,
                  int window, Turn& turn);

}  // namespace winmp
