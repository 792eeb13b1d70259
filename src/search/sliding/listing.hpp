// A sliding controller as moves, with a memory state for each history that it reaches.
#pragma once

#include <optional>

#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

// Nothing if there are more than `most_states`.
std::optional<Strategy> listed_moves(const Mdp& mdp, const SlidingController& controller,
                                     int most_states);

}  // namespace winmp
