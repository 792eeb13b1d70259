// A random run of a sliding controller, with its window.
#pragma once

#include <cstdint>

#include "analysis/simulation.hpp"
#include "model/sliding.hpp"

namespace winmp {

// The same seed gives the same run on every platform. The arguments must outlive it.
class SlidingSimulation {
 public:
  SlidingSimulation(const Problem& problem, const SlidingController& controller,
                    std::uint64_t seed);

  // Its `pair` and its move's `to` are vertices of the MDP.
  SimulatedStep step();

  // The same without reading the window.
  Move move();

  [[nodiscard]] SlidingWindow& window() { return window_; }
  [[nodiscard]] const SlidingRun& run() const { return run_; }

  // How much worse than expected the latest outcome scored, which is 0 on average; and the most
  // that any other outcome of that choice would have differed.
  [[nodiscard]] double surprise() const { return surprise_; }
  [[nodiscard]] double largest_surprise() const { return largest_surprise_; }

  // Moves to another vertex, with an empty window.
  void restart_at(int vertex);

 private:
  const Arena& arena_;
  Random random_;
  SlidingRun run_;
  Measure eval_;
  SlidingWindow window_;
  double surprise_ = 0;
  double largest_surprise_ = 0;
};

}  // namespace winmp
