// One strategy that does on average what several do, each with its own probability.
#pragma once

#include <utility>
#include <vector>

#include "model/strategy.hpp"

namespace winmp {

// All start at the same vertex. Memory state 0 is on the way to the bottom components, which use
// the others. Pairs with the same vertex and memory state become one, whose moves are mixed in
// proportion to how often each strategy is there. Without `keeps_start`, it may drop the way.
Strategy blend(const std::vector<std::pair<double, Strategy>>& weighted, bool keeps_start);

}  // namespace winmp
