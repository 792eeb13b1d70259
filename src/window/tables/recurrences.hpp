// Passes over a table in doubles, for results and bounds. Weights go by the outcomes of the arena.
// All of them poll for a stop.
#pragma once

#include <span>
#include <vector>

#include "window/tables/table.hpp"

namespace winmp {

// The expected value of the term over the window that starts at each vertex.
std::vector<double> expected_values(const Arena& arena, const Table& table,
                                    std::span<const double> weight);

// The probability of each cell of the last layer.
std::vector<double> final_distribution(const Arena& arena, const Table& table,
                                       std::span<const double> weight,
                                       std::span<const double> start);

// Layer t of the least expected cost, from layer t + 1. The cost is the term, plus `step_cost` by
// choice, plus `terminal` at the last vertex; both may be empty. `later` is unused for t = d - 1.
void least_cost_layer(const Arena& arena, const Table& table, int t,
                      std::span<const double> step_cost, std::span<const double> terminal,
                      std::span<const double> later, std::vector<double>& layer);

}  // namespace winmp
