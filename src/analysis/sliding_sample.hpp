// Independent simulated runs of a sliding controller, and what they add up to.
#pragma once

#include <optional>
#include <vector>

#include "analysis/sliding_simulation.hpp"
#include "analysis/worst_window.hpp"

namespace winmp {

// The quantities are Eval, the measure of each requirement, and the pay of each payoff.
struct Tally {
  double steps = 0;
  double surprise = 0;
  std::vector<double> sums;  // by quantity

  // Only if asked for.
  std::vector<double> taken;      // by choice of the MDP
  std::vector<double> by_vertex;  // [vertex × quantities + quantity]
};

class SlidingSample {
 public:
  // The arguments must outlive it. Every `stride`-th window is kept, or none for 0.
  SlidingSample(const Problem& problem, const SlidingController& controller, std::uint64_t seed,
                int stride);

  [[nodiscard]] int quantities() const { return static_cast<int>(lowest.size()); }
  [[nodiscard]] Tally empty_tally(bool by_vertex) const;

  // Takes `warm_up` steps from a vertex, and then adds `steps` more to the tally. Polls for a stop.
  void run(int start, int warm_up, int steps, Tally& tally);

  // Of all the steps counted so far.
  std::vector<double> lowest;  // by quantity
  std::vector<double> highest;
  double largest_surprise = 0;
  std::optional<WorstWindow> worst;  // Its probability is a count.
  std::vector<int> kept_vertices;
  std::vector<double> kept;  // by kept window: Eval, and the mean of each payoff

 private:
  void note_window(double eval, int vertex);

  const Problem& problem_;
  SlidingSimulation simulation_;
  std::vector<Measure> measures_;
  int stride_;
  std::int64_t time_ = 0;
  std::vector<WorstWindow::Step> latest_;  // Step t is at t modulo d.
};

}  // namespace winmp
