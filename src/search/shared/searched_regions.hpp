// The end components of a problem, each of which is searched by itself.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"
#include "search/shared/candidate.hpp"

namespace winmp {

// The end components that a run can reach, numbered as tasks number them.
std::vector<Region> components_of(const Problem& problem);

// The most memory states that any vertex of the component may have.
int most_memory(const Problem& problem, const Region& component);

// Whether there is anything to choose.
inline bool has_decisions(const Region& component) {
  return component.arena.choice_count() > component.arena.vertex_count();
}

// Whether there is no chance.
inline bool is_graph(const Region& component) {
  return component.arena.outcome_count() == component.arena.choice_count();
}

// Some strategy of a component, for when no search has found one.
Candidate default_candidate(const Problem& problem, const Region& component, int budget_mib);

}  // namespace winmp
