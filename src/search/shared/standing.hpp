// What is known about one end component, or about the whole model. Methods learn from each other
// only through this.
#pragma once

#include <cstdint>
#include <deque>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/sliding_estimate.hpp"
#include "classic/route.hpp"
#include "search/shared/candidate.hpp"
#include "search/shared/levels.hpp"
#include "search/shared/searched_problem.hpp"

namespace winmp {

// Where the stationary bound has got to. It is for Eval + Σ multiplier × a requirement's excess.
struct RelaxedPoint {
  double scale = 0;  // The gap that it set out to close.
  std::vector<double> multipliers;
  std::vector<double> prices;
};

// Of two resolutions, where 0 is none.
inline double least_positive(double a, double b) { return a > 0 && (b == 0 || a < b) ? a : b; }

struct SlidingSolution {
  SlidingController controller;
  Estimate estimate{};
};

struct Standing {
  Standing(const SearchedProblem& searched, const Region& region, int index, double share);

  const SearchedProblem& searched;
  const Problem& problem;
  const SearchOptions& options;
  const Region& region;  // Empty for the whole model.
  int index;
  double share;  // Its part of the default amount of work.
  Levels levels;

  Candidate best;  // Assessed, and within the memory allowed.
  std::string found_by;
  double lower_bound = -kInfinity;  // For the strategies that meet the requirements.
  double floor = -kInfinity;        // No window's Eval is lower.

  // From the exact method: the least size of a cost. A strategy that pays nothing at all has no
  // size of its own by which a gap could be told from rounding.
  double resolution = 0;

  // The optimum over all strategies, where the exact method has proved it.
  struct Optimum {
    double value;
    std::optional<int> memory;  // The K that allows it, if any does.
  };
  std::optional<Optimum> optimum;

  // What the gradient search starts from. Nothing that a level sees may depend on K or on a higher
  // level: that is why more memory never gives a worse result.
  Candidate ideal;                 // With any amount of memory.
  std::map<int, Candidate> hints;  // by level

  // In a component.
  double first_level_value = kInfinity;  // The gradient search's, with one memory state.
  std::vector<double> multipliers;       // by requirement: the gradient search's latest
  RelaxedPoint relaxed;
  Candidate small;                // The best within the memory of the search, whatever the method.
  std::vector<Candidate> pool;    // If averages are shared: those that keep every `always`.
  double exit_value = kInfinity;  // What a run can be sure of from here, staying or not.

  // For the whole model.
  std::deque<Standing>* parts = nullptr;
  Route route;
  Proportions route_shares;                  // by component
  std::optional<std::vector<int>> conflict;  // Requirements that are proved to be impossible.
  std::optional<SlidingSolution> sliding;

  // Makes it the best, if it is allowed and better.
  void offer(const Candidate& candidate, const std::string& finder);
  void set_ideal(const Candidate& candidate);
  void set_optimum(const Candidate& candidate);

  // What staying is worth to a route: infinity without a strategy that meets the requirements.
  [[nodiscard]] double worth() const { return best.violation > 0 ? kInfinity : best.value; }
  [[nodiscard]] GapScale gap_scale() const {
    return {worth() + best.uncertainty, best.magnitude, floor};
  }
  // A seed that depends on the user's, on the component and on these.
  [[nodiscard]] std::uint64_t seed(std::initializer_list<int> more) const;
};

}  // namespace winmp
