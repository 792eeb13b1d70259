// Reads a strategy from a result, or from a result's "strategy" alone.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/problem.hpp"
#include "model/strategy.hpp"
#include "window/evaluate.hpp"

namespace winmp {

// A result's own "window", for Overrides::window. Nothing for a bare strategy.
std::optional<std::string> read_result_window(std::string_view bytes);

bool has_start(std::string_view bytes);

// The part of the strategy that its start can reach. Without "start", it starts where is best.
Strategy read_strategy(std::string_view bytes, const Problem& problem,
                       const EvaluationOptions& options = {});

}  // namespace winmp
