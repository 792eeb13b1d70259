// Writes the result format: version 1, or 2 for a sliding controller.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/histograms.hpp"
#include "analysis/worst_window.hpp"
#include "formats/load.hpp"
#include "search/options.hpp"
#include "window/evaluate.hpp"

namespace winmp {

// All that a result holds. A solution that no search found (`found_by` is empty) gets no keys about
// a search.
struct ResultParts {
  const LoadedModel& model;
  const Solution& solution;
  const Evaluation& evaluation;
  const Histograms& histograms;
  std::optional<WorstWindow> worst_window{};
  std::optional<double> true_value{};  // Of a rounded model's strategy, in the model as written.
};

// Hands the text over piece by piece, since a large model's takes hundreds of megabytes.
void write_result(const ResultParts& parts, const std::function<void(std::string_view)>& write);

std::string write_result(const ResultParts& parts);

std::string write_result(const LoadedModel& model, const Solution& solution,
                         const Evaluation& evaluation, const Histograms& histograms);

}  // namespace winmp
