// A strategy as text that a person can read.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/problem.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

// What to choose and how the memory moves on, as tables, and the choices as a tree where the model
// has variables. If that takes more than `most_lines`, it is the part that says most: the tree, or
// the choices at the pairs with the highest `frequency`.
std::string policy_text(const Mdp& mdp, const Strategy& strategy,
                        std::optional<std::size_t> most_lines = {},
                        std::span<const double> frequency = {});

// The choice by vertex and by a recent total, from simulated runs.
std::string policy_text(const Problem& problem, const SlidingController& controller,
                        std::optional<std::size_t> most_lines = {});

}  // namespace winmp
