#include "search/shared/workspace.hpp"

#include <algorithm>
#include <utility>

namespace winmp {
namespace {

constexpr double kOptionalBytes = 1.2e8;
constexpr double kOptionalCells = 1.2e7;

}  // namespace

double Workspace::optional_bytes() const {
  return std::min(kOptionalBytes, bytes_of_mib(options.memory_budget_mib) / 4);
}

const Plan& Workspace::plan() {
  if (refused_) throw over_budget(options.memory_budget_mib);
  try {
    if (!plan_) plan_ = compile_within(problem, region, options.memory_budget_mib);
  } catch (const Error& error) {
    refused_ = error.kind == Error::Kind::kLimit;  // Finding that out takes seconds.
    throw;
  }
  return *plan_;
}

TableOptions Workspace::optional_tables(double share) const {
  return {.most_bytes = optional_bytes() * share,
          .most_cells = std::min(kOptionalCells, optional_bytes() / 8) * share};
}

std::optional<Plan> Workspace::guiding_plan(const Region& part, double share) const {
  const TableOptions limits = optional_tables(share);
  std::optional<Plan> joint = compile(problem, part, true, limits);
  return joint ? std::move(joint) : compile(problem, part, false, limits);
}

const std::optional<Plan>& Workspace::guiding_plan() {
  if (!guiding_plan_) guiding_plan_.emplace(guiding_plan(region, 1));
  return *guiding_plan_;
}

}  // namespace winmp
