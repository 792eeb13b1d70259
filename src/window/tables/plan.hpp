// Eval compiled for one region. It depends on the model alone, not on a strategy's probabilities.
#pragma once

#include <optional>
#include <vector>

#include "model/error.hpp"
#include "window/tables/table.hpp"

namespace winmp {

// In the long run, a measure = constant + the cost of one step + the tables' values. Each table has
// a window of its own.
struct Plan : StepCosts {
  std::vector<Table> tables;

  [[nodiscard]] double cells() const;
  [[nodiscard]] double bytes() const;
};

// Nothing if it does not fit. With `joint` there is at most one table. Throws if the measure is not
// finite on some window of the region, and polls for a stop.
std::optional<Plan> compile(const Measure& measure, const Region& region, bool joint,
                            const TableOptions& options);

// As compile with a table for each term, but throws over_budget() if it does not fit.
Plan compile_within(const Measure& measure, const Region& region, int budget_mib,
                    bool one_pass = false);

// The measure as it is written, in one table without any step cost.
std::optional<Table> compile_whole(const Measure& measure, const Region& region,
                                   const TableOptions& options);

// Whether interval arithmetic shows that the measure is finite on every window of the region.
bool is_plainly_finite(const Measure& measure, const Region& region);

Error over_budget(int budget_mib);

// For tables that are only worth a moment.
inline constexpr TableOptions kQuickTable{.most_bytes = 2e8, .most_cells = 3e7, .one_pass = true};

inline double bytes_of_mib(int mib) { return 1024.0 * 1024 * mib; }

}  // namespace winmp
