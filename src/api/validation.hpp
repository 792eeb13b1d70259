// Checks of what a caller built by hand, and of what a search returns. Each throws Error.
#pragma once

#include "model/problem.hpp"
#include "model/strategy.hpp"

namespace winmp::api {

// The parts fit together, and d and K are within their limits.
void validate(const Problem& problem);

// Every pair's moves sum to 1, follow edges of the MDP and keep its probabilities.
void validate(const Mdp& mdp, const Strategy& strategy);

// No pair has more memory than the problem allows its vertex.
void validate_memory(const Problem& problem, const Strategy& strategy);

}  // namespace winmp::api
