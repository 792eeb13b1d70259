// The problem as the search sees it, split into the end components that are searched by themselves.
#pragma once

#include <optional>
#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"
#include "search/options.hpp"

namespace winmp {

class SearchedProblem {
 public:
  // `original` must outlive it.
  SearchedProblem(const Problem& original, const SearchOptions& options);
  SearchedProblem(const SearchedProblem&) = delete;
  SearchedProblem& operator=(const SearchedProblem&) = delete;

  // Its Eval is the user's less `offset`, so that an added constant changes nothing in the search.
  [[nodiscard]] const Problem& problem() const { return changed_ ? *changed_ : original_; }

  // Whether it takes more than a minimum to get from the components' values to the model's.
  [[nodiscard]] bool needs_routing() const {
    return original_.mdp.initial && components.size() > 1;
  }
  // Whether one component's averages can make up for another's.
  [[nodiscard]] bool shares_averages() const;

  SearchOptions options;
  double offset = 0;
  std::vector<Region> components;  // Those that a run can reach.

 private:
  const Problem& original_;
  std::optional<Problem> changed_;
};

// Whether there is anything to choose.
inline bool has_decisions(const Region& component) {
  return component.arena.choice_count() > component.arena.vertex_count();
}

// Whether there is no chance.
inline bool is_graph(const Region& component) {
  return component.arena.outcome_count() == component.arena.choice_count();
}

// By choice: the expected value of an expression on a window whose steps all pay like this one.
// Where that is not finite, it is the highest that is.
std::vector<double> steady_costs(const Mdp& mdp, const Expression& expression,
                                 const Region& region);

}  // namespace winmp
