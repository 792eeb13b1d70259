// Markov chains in which chance decides what a step pays.
#pragma once

#include <vector>

#include "model/mdp.hpp"

namespace winmp {

// In `mdp`, chance picks choice c of its vertex with probability `weights[c]`. Each choice becomes
// a chance vertex, which is drawn on arrival: the same payoffs follow with the same probabilities.
// That would be wrong in an MDP, whose strategy could then see the draw a step early.
void draw_on_arrival(Mdp& mdp, const std::vector<double>& weights);

}  // namespace winmp
