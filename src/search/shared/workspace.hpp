// One runner's tables for one end component, which its Workers share.
#pragma once

#include <optional>
#include <vector>

#include "search/shared/levels.hpp"
#include "search/shared/searched_problem.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

class Workspace {
 public:
  Workspace(const SearchedProblem& searched, const Region& region)
      : searched(searched),
        problem(searched.problem()),
        options(searched.options),
        region(region),
        levels(problem, region) {}

  const SearchedProblem& searched;
  const Problem& problem;
  const SearchOptions& options;
  const Region& region;  // Empty for the whole model.
  const Levels levels;

  // What may be spent on tables that help but are not needed.
  [[nodiscard]] double optional_bytes() const;
  [[nodiscard]] TableOptions optional_tables(double share) const;

  // With a table for each term. Throws if it does not fit the budget.
  const Plan& plan();

  // One table for all terms sees their trade-offs, but may be too large; then there is one for
  // each. Nothing if those do not fit in this share of the optional bytes either.
  [[nodiscard]] std::optional<Plan> guiding_plan(const Region& part, double share) const;
  // The same for the whole component, computed once.
  const std::optional<Plan>& guiding_plan();

 private:
  std::optional<Plan> plan_;
  bool refused_ = false;
  std::optional<std::optional<Plan>> guiding_plan_;
};

}  // namespace winmp
