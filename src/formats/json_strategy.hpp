// Reads a strategy from a result, from a result's "strategy" alone, from a plain policy or
// from the CSV export.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/problem.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"
#include "settings/overrides.hpp"
#include "window/evaluate.hpp"

namespace winmp {

// For Overrides::result. A bare strategy has none.
ResultSettings read_result_settings(std::string_view bytes);

// A result's own "window", for Overrides::window. Nothing for a bare strategy.
std::optional<std::string> read_result_window(std::string_view bytes);

bool has_start(std::string_view bytes);

// The part of the strategy that its start can reach. Without "start", it starts where is best.
// It throws if the file has a sliding controller.
Strategy read_strategy(std::string_view bytes, const Problem& problem,
                       const EvaluationOptions& options = {});

// Nothing if the file has another kind of strategy.
std::optional<SlidingController> read_sliding_controller(std::string_view bytes,
                                                         const Problem& problem);

}  // namespace winmp
