// The two ways to fill a sliding controller's tables in one component, and the veto that keeps it
// safe.
#pragma once

#include <optional>

#include "model/sliding.hpp"
#include "search/bound/relaxation.hpp"
#include "search/sliding/guide.hpp"

namespace winmp {

class PartBuilder {
 public:
  // Scores keep six digits of `scale`. The arguments must outlive it.
  PartBuilder(const Region& region, const RelaxedTerms& terms,
              const std::vector<Automaton>& forbidden, double scale);

  // With `forbidden` windows, a choice is allowed only if the guide would keep every open window
  // safe after it. Both give nothing if it is nowhere safe, or if the tables are too large.

  // One step of policy iteration from the guide on the unfolded MDP, and so never worse than it.
  [[nodiscard]] std::optional<SlidingController::Part> improving(const Guide& guide) const;

  // Scores a choice by what it costs the relaxed controller, summed over all positions.
  [[nodiscard]] std::optional<SlidingController::Part> relaxed(const std::vector<Scores>& by_vertex,
                                                               const Guide& guide) const;

 private:
  [[nodiscard]] bool fits(const Guide& guide) const;
  [[nodiscard]] std::optional<SlidingController::Part> finish(const Guide& guide,
                                                              std::vector<Scores> scores,
                                                              std::vector<double> bias) const;
  [[nodiscard]] double rounded(double score) const;

  const Region& region_;
  const RelaxedTerms& terms_;
  const std::vector<Automaton>& forbidden_;
  int exponent_ = 0;  // Scores are multiples of this power of ten.
};

}  // namespace winmp
