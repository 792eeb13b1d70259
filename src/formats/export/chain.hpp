// The Markov chain that a strategy induces, for other tools, with the payoffs as state rewards.
#pragma once

#include <string>

#include "model/mdp.hpp"
#include "model/strategy.hpp"

namespace winmp {

std::string chain_as_prism(const Mdp& mdp, const Strategy& strategy);
std::string chain_as_drn(const Mdp& mdp, const Strategy& strategy);

}  // namespace winmp
