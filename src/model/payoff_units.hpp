// Turns the payoffs that a model writes down into whole numbers of a common unit.
#pragma once

#include <vector>

#include "model/mdp.hpp"

namespace winmp {

// A number other than 0 that is added to some rows.
struct PayEntry {
  Range rows;
  Number pay;
};

// Sets all of `payoff` but its name. Every entry keeps its digits, however large the others are.
void fill_payoff(Payoff& payoff, int rows, std::vector<PayEntry> entries);

}  // namespace winmp
