#include "search/requirements/subsets.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "model/tolerances.hpp"

namespace winmp {

std::vector<const Requirement*> of_kind(const Problem& problem,
                                        const std::vector<int>& requirements,
                                        Requirement::Kind kind) {
  std::vector<const Requirement*> some;
  for (const int i : requirements) {
    if (problem.requirements[i].kind == kind) some.push_back(&problem.requirements[i]);
  }
  return some;
}

std::vector<int> all_requirements(const Problem& problem) {
  std::vector<int> all(problem.requirements.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<int> least_conflict(std::vector<int> requirements,
                                const std::function<bool(const std::vector<int>&)>& impossible) {
  for (int i = static_cast<int>(requirements.size()) - 1; i >= 0 && requirements.size() > 1; --i) {
    std::vector<int> others = requirements;
    others.erase(others.begin() + i);
    if (impossible(others)) requirements = std::move(others);
  }
  return requirements;
}

double slack_of(const Requirement& requirement) {
  if (requirement.kind == Requirement::Kind::kAlways) return 0;
  return tolerance::kAverage * (requirement.limit == 0 ? 1 : std::abs(requirement.limit));
}

}  // namespace winmp
