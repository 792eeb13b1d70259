// The long run of a sliding controller, estimated from independent runs, with 99 % intervals.
// docs/methods.md says why they also hold where the model mixes slowly.
#pragma once

#include <cstdint>
#include <optional>

#include "analysis/histograms.hpp"
#include "analysis/worst_window.hpp"
#include "model/sliding.hpp"
#include "window/evaluate.hpp"

namespace winmp {

struct EstimateOptions {
  std::uint64_t seed = 1;
  double work = 6e8;  // Roughly in nanoseconds. Long windows get more.
  // Only runs from the start: no chain is solved, and so a slowly mixing model can fool it.
  bool hurried = false;
};

struct Estimate {
  Evaluation evaluation;  // Without frequencies. An `always` is met only if that is proved.
  double error = 0;       // The half-width of the value's interval.
  Histograms histograms;
  std::optional<WorstWindow> worst_window;
};

// Polls for a stop, and throws Stopped.
Estimate estimate(const Problem& problem, const SlidingController& controller,
                  const EstimateOptions& options = {});

// Makes it the estimate for Eval plus a constant.
void add_to_eval(Estimate& estimate, double constant);

// The least work that an estimate takes, roughly in nanoseconds.
double least_estimate_work(const Problem& problem, const SlidingController& controller);

}  // namespace winmp
