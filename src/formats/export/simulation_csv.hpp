// A simulated run as CSV, with a row for each step.
#pragma once

#include <cstdint>
#include <string>

#include "model/problem.hpp"
#include "policy/run.hpp"

namespace winmp {

std::string simulation_csv(const Problem& problem, const AnyStrategy& strategy, std::uint64_t seed,
                           std::int64_t length);

}  // namespace winmp
