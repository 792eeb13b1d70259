#include "window/gradient/softening.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "window/tolerances.hpp"

namespace winmp {

Softening::Softening(const Arena& arena, const Plan& plan, double ratio) {
  std::map<int, Ends<double>> sizes;  // by binary exponent
  const auto add_part = [&](const std::vector<double>& costs) {
    const double least = *std::min_element(costs.begin(), costs.end());
    least_ += least;
    for (const double cost : costs) {
      const double size = cost - least;
      if (size <= tolerance::kSameEval * std::abs(least)) continue;
      Ends<double>& ends =
          sizes.try_emplace(std::ilogb(size), Ends<double>{size, size}).first->second;
      ends = {std::min(ends.low, size), std::max(ends.high, size)};
    }
  };
  add_part(plan.outcome_cost);
  for (const Table& table : plan.tables) add_part(table.value);

  const double rarest = *std::min_element(arena.probability.begin(), arena.probability.end());
  const double parts = 1.0 + static_cast<double>(plan.tables.size());
  double before = kInfinity;
  for (const auto& [exponent, ends] : sizes) {
    if (ends.low / before > parts * tolerance::kProhibitiveGap / rarest) {
      const double below = parts * before * (gaps_.empty() ? 1 : gaps_.back().factor);
      gaps_.push_back({below, ends.low, below * ratio / rarest / ends.low});
    }
    before = ends.high;
  }
}

std::vector<double> Softening::softened(std::vector<double> costs) const {
  const double least = *std::min_element(costs.begin(), costs.end());
  for (double& cost : costs) {
    const double size = cost - least;
    for (const Gap& gap : gaps_) cost = size < gap.above ? cost : least + size * gap.factor;
  }
  return costs;
}

Softening::Restored Softening::restored(double average) const {
  Restored result{average, 1};
  for (const Gap& gap : gaps_) {
    const double unexplained = average - least_ - gap.below;
    if (unexplained <= 0) break;
    result.value += unexplained * (1 / gap.factor - result.slope);
    result.slope = 1 / gap.factor;
  }
  return result;
}

}  // namespace winmp
