// A measure on the windows of one closed part of a strategy, by each of the engines.
#pragma once

#include <vector>

#include "model/measure.hpp"
#include "window/evaluate.hpp"

namespace winmp {

struct Average {
  double value = 0;
  double size = 0;  // Of the numbers that were added up to it, on average.
};

// For a strategy that is one bottom component, with its invariant distribution.
Average long_run_average(const Measure& measure, const Strategy& bottom,
                         const std::vector<double>& pi, const EvaluationOptions& options);

// Whether the measure is above 0 on any path of the strategy, from any pair.
bool can_be_positive(const Measure& measure, const Strategy& strategy,
                     const EvaluationOptions& options);

}  // namespace winmp
