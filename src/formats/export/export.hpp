// A strategy for other tools.
#pragma once

#include <string>
#include <string_view>

#include "model/mdp.hpp"
#include "model/strategy.hpp"

namespace winmp {

// "dot" and "csv" give the strategy. "prism" and "drn" give the Markov chain that it induces, with
// the payoffs as state rewards.
std::string export_strategy(const Mdp& mdp, const Strategy& strategy, std::string_view format);

}  // namespace winmp
