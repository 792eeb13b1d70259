// A region without chance, with the vertices merged from which the same payoffs can follow.
//
// A pattern of payoffs that takes many laps to fit a long ring is one short cycle here.
#pragma once

#include <optional>
#include <vector>

#include "search/cycles/best_cycle.hpp"

namespace winmp {

class Lumping {
 public:
  // By bisimulation. Nothing if that saves little, or takes too long to find.
  static std::optional<Lumping> of(const Problem& problem, const Region& whole);

  // Its vertices and choices stand for one of each kind.
  [[nodiscard]] const Region& region() const { return region_; }

  // A cycle of the whole that repeats the payoffs of this one.
  [[nodiscard]] Cycle lift(const Arena& whole, const Cycle& cycle) const;

 private:
  Region region_;
  std::vector<int> example_;  // by own vertex: one of the whole
  std::vector<int> image_;    // by choice of the whole: the own one
};

}  // namespace winmp
