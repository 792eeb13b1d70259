// Eval compiled for one region. It depends on the model alone, not on a strategy's probabilities.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/error.hpp"
#include "window/tables/table.hpp"

namespace winmp {

// Eval = constant + the sum of step_cost over the window / d + the tables' values.
struct Plan {
  double constant = 0;
  std::vector<double> step_cost;  // by choice
  std::vector<Table> tables;

  [[nodiscard]] double cells() const;
  [[nodiscard]] double bytes() const;
};

// Nothing if it does not fit. With `joint` there is at most one table. Throws if Eval is not finite
// on some window of the region.
std::optional<Plan> compile(const Problem& problem, const Region& region, bool joint,
                            const TableOptions& options);

// As compile with a table for each term, but throws over_budget() if it does not fit.
Plan compile_within(const Problem& problem, const Region& region, int budget_mib);

Error over_budget(int budget_mib);

// The plainest decomposition: the caller's own, or else the sums of the payoffs that Eval reads.
// Its `value` throws where Eval is not finite.
Decomposition plain_decomposition(const Problem& problem);

inline double bytes_of_mib(int mib) { return 1024.0 * 1024 * mib; }

}  // namespace winmp
