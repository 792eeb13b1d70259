// Some of a problem's requirements, given by their numbers.
#pragma once

#include <functional>
#include <vector>

#include "model/problem.hpp"

namespace winmp {

// Those of one kind among some of the problem's requirements.
std::vector<const Requirement*> of_kind(const Problem& problem,
                                        const std::vector<int>& requirements,
                                        Requirement::Kind kind);

// The excess that still counts as none.
double slack_of(const Requirement& requirement);

// The numbers of all of them.
std::vector<int> all_requirements(const Problem& problem);

// Drops requirements for as long as the rest are still impossible.
std::vector<int> least_conflict(std::vector<int> requirements,
                                const std::function<bool(const std::vector<int>&)>& impossible);

}  // namespace winmp
