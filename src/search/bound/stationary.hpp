// The stationary bound: the relaxation at the best prices that some work can find.
#pragma once

#include <functional>

#include "search/bound/relaxation.hpp"

namespace winmp {

inline constexpr double kStationaryWork = 7e8;  // Roughly in nanoseconds, by default.

// Goes on from `prices` if they are of the right size, and leaves the best there. `improved` may be
// empty, and is told each better bound. All of them are certified.
double stationary_bound(Relaxation relaxation, std::vector<double>& prices, double most_work,
                        const std::function<void(double bound)>& improved);

// Eval + Σ multiplier × excess, by requirement. Its bound holds for all strategies that meet them.
Expression lagrangian(const Problem& problem, const std::vector<double>& multipliers);

// By requirement: for an average the one found, if any, and for an `always` a price that deters.
std::vector<double> usable_multipliers(const Problem& problem, std::vector<double> found,
                                       double scale);

}  // namespace winmp
