// A simulated run as CSV, with a row for each step.
#pragma once

#include <cstdint>
#include <string>

#include "analysis/simulation.hpp"

namespace winmp {

std::string simulation_header(const Mdp& mdp);

std::string simulation_row(const Mdp& mdp, const Strategy& strategy, std::int64_t number,
                           const SimulatedStep& step);

}  // namespace winmp
