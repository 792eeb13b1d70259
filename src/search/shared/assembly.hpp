// The components' strategies and bounds put together, without solving anything.
#pragma once

#include <vector>

#include "search/shared/standing.hpp"

namespace winmp {

class Assembly {
 public:
  // Of the best in each component, on the latest route. The standing must outlive it.
  explicit Assembly(const Standing& whole);

  // Takes a strategy in place of a component's best, or of the whole's, if it is better. It must
  // outlive the assembly.
  void consider(int component, const Candidate& candidate);

  [[nodiscard]] const Candidate& best(int component) const { return *best_[component]; }

  // Finds the route for these strategies. This solves chains, and polls for a stop.
  void reroute();

  // The best for the whole model, without its strategy. Its value is infinite if there is none.
  [[nodiscard]] Candidate summary() const;
  // The same with its strategy and frequencies.
  [[nodiscard]] Candidate candidate() const;
  // The component in which it spends most of its time, or one past the last for the whole's own.
  [[nodiscard]] int main_component() const;

 private:
  [[nodiscard]] std::vector<double> shares() const;
  [[nodiscard]] Candidate of_parts() const;
  [[nodiscard]] bool prefers_whole() const;

  const Standing& whole_;
  std::vector<const Candidate*> best_;  // by component, and last the whole's
  Route route_;
  Proportions route_shares_;
};

double overall_bound(const Standing& whole);

// Whether a summary meets the requirements, and the bound within a tolerance.
bool is_optimal(const Standing& whole, const Candidate& summary, double bound, double within);

inline bool meets_requirements(const Standing& whole) {
  const Candidate best = Assembly(whole).summary();
  return std::isfinite(best.value) && best.violation == 0;
}

}  // namespace winmp
