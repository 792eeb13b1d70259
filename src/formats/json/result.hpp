// Writes the result format, version 1.
#pragma once

#include <string>

#include "analysis/histograms.hpp"
#include "formats/load.hpp"
#include "search/options.hpp"
#include "window/evaluate.hpp"

namespace winmp {

// A solution that no search found (`found_by` is empty) gets no keys about a search.
std::string write_result(const LoadedModel& model, const Solution& solution,
                         const Evaluation& evaluation, const Histograms& histograms);

}  // namespace winmp
