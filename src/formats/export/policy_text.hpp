// A strategy as text that a person can read.
#pragma once

#include <span>
#include <string>

#include "model/problem.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

// The part of the "policy" export that says most, for a summary: the choices as a tree or a table,
// and how the memory moves on; with much memory, the choice by a recent total; failing those, the
// choices at the pairs with the highest `frequency`.
std::string short_policy(const Problem& problem, const Strategy& strategy,
                         std::span<const double> frequency);

std::string short_policy(const Problem& problem, const SlidingController& controller);

}  // namespace winmp
