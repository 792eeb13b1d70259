// Processor time, and the unit in which the benchmarks state it.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>

#include "bench/paper_step.hpp"
#include "support/random_models.hpp"

namespace winmp {

// Of all threads.
template <class Work>
double processor_seconds(const Work& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// The least of three steps of the paper's procedure on the ring with ℓ = d = size and K = 1.
inline double paper_step_seconds(int size) {
  const Problem ring = samples::ring(size, size, 1);
  double least = kInfinity;
  for (int i = 0; i < 3; ++i)
    least = std::min(least, processor_seconds([&] { benchmark::DoNotOptimize(paper_step(ring)); }));
  return least;
}

// Y, measured once in a run.
inline double yardstick_seconds() {
  static const double seconds = paper_step_seconds(30);
  return seconds;
}

}  // namespace winmp
