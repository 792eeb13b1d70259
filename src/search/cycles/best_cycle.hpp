// What the searches for a cycle share: the best one so far, and the work that is left.
#pragma once

#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "chain/end_components.hpp"
#include "model/measure.hpp"
#include "model/random.hpp"
#include "search/shared/candidate.hpp"

namespace winmp {

// A closed walk in a region without chance, where a choice and its one outcome have one number.
using Cycle = std::vector<int>;

// Judges cycles by Eval itself, whatever guided a search to them. It takes none that needs too much
// memory or breaks an `always`. The arguments must outlive it.
class BestCycle {
 public:
  // `visits` is by vertex: how often a cycle may pass it.
  BestCycle(const Problem& problem, const Region& region, const std::vector<int>& visits);

  // Says whether the cycle is allowed, be it better or not.
  bool offer(Cycle cycle);

  [[nodiscard]] const Cycle& cycle() const { return cycle_; }
  [[nodiscard]] const Candidate& candidate() const { return candidate_; }

 private:
  const Region& region_;
  const std::vector<int>& visits_;
  Measure eval_;
  std::vector<Measure> broken_;
  Cycle cycle_;
  Candidate candidate_;
};

// One search's turn.
struct Turn {
  BestCycle& best;
  double target;  // A value at which to stop.
  double work;    // What is left, roughly in nanoseconds.
  Random& random;
  // If set, it takes a cycle from the region that is searched to that of `best`.
  std::function<Cycle(const Cycle&)> lift{};

  bool offer(const Cycle& cycle) {
    Cycle own = lift ? lift(cycle) : cycle;
    work -= 2'000 + 200.0 * static_cast<double>(own.size());
    return best.offer(std::move(own));
  }
  // A cycle must be worth less than this.
  [[nodiscard]] double to_beat() const {
    const double value = best.candidate().value;
    return value < kInfinity ? value - tolerance::kTie * std::abs(value) : value;
  }
  [[nodiscard]] bool over() const {
    return work <= 0 || meets_bound(best.candidate().value, target, tolerance::kOnTarget) ||
           stop_requested();
  }
};

// To 24 bits, which makes ties of scores that differ by rounding.
double coarse(double score);

}  // namespace winmp
