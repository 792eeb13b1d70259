// The calls that every front end makes. They take a Problem, read from a file or built by hand,
// and throw Error for bad input or at a stated limit.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/histograms.hpp"
#include "analysis/worst_window.hpp"
#include "model/error.hpp"
#include "model/problem.hpp"
#include "search/options.hpp"
#include "window/evaluate.hpp"

namespace winmp::api {

// A strategy with all that a result says about it. `solution.value` is `evaluation.value`.
struct Report {
  Solution solution;
  Evaluation evaluation;
  Histograms histograms;  // Empty if a stop left no time for them.
  std::optional<WorstWindow> worst_window{};
};

// Throws unless the problem is complete, within the limits, and has a finite Eval.
void check(const Problem& problem);

// Synthesises a strategy. If `progress` stops the search, this is the best one so far.
Report solve(const Problem& problem, const SearchOptions& options = {},
             const ProgressCallback& progress = {});

// Evaluates a strategy from its start, whatever memory it has.
Report evaluate(const Problem& problem, Strategy strategy, const EvaluationOptions& options = {});

// Estimates a sliding controller's value, from runs that the seed determines.
Report evaluate(const Problem& problem, SlidingController controller, std::uint64_t seed = 1);

// For callers that drive a Search themselves: checks its solution again, and completes it.
Report report(const Problem& problem, Solution solution, const SearchOptions& options);

// "file:line:column: message", without the parts that are not known.
std::string describe(std::string_view message, Location location, std::string_view file = {});

}  // namespace winmp::api
