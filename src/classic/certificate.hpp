// The certificate behind every classic bound, and its check.
//
// Give each vertex a potential h. A choice's rate is its cost plus the expected change of h. Along
// any run the changes cancel, so no strategy averages less than the least rate. That holds for
// every h, however it was found.
#pragma once

#include <cmath>
#include <vector>

#include "classic/tolerances.hpp"
#include "model/mdp.hpp"
#include "model/precise.hpp"

namespace winmp {

// By vertex, the exact sum of two doubles. Where a part is left once in 1e15 steps, h is 1e15 times
// the costs, and one double would have no digits for its differences inside that part.
using Potential = std::vector<Precise>;

// h(u) − h(v). Its error is a few roundings of `size`.
struct Difference {
  Difference(Precise u, Precise v)
      : value((u.nearest - v.nearest) + (u.rest - v.rest)),
        size(std::abs(u.nearest - v.nearest) + std::abs(u.rest - v.rest)) {}

  double value;
  double size;
};

// Adds `change`, unless some of it is not finite.
void move_potential(Potential& h, const std::vector<double>& change);

struct Rates {
  // The check: no choice's true rate is below this. Minus infinity if some rate is not a number.
  double least = kInfinity;
  // By choice: its rate, less twice what rounding can do to it. A solver that makes these equal has
  // made the checked ones no lower, and pays for rounding only as often as a choice is taken.
  std::vector<double> cautious;
};

Rates rates_of(const Arena& arena, const std::vector<double>& cost, const Potential& h);

}  // namespace winmp
