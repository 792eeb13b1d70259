// A plan's costs as gradient search sees them.
//
// A softmax takes every move with some probability, so a penalty of 1e30 would be all that a
// gradient shows. Where the sizes of the costs leave a vast gap, those beyond it are scaled down to
// where they still prohibit. The strategies found are evaluated on the true costs.
#pragma once

#include <vector>

#include "window/tables/plan.hpp"

namespace winmp {

class Softening {
 public:
  // Narrows gaps of more than tolerance::kProhibitiveGap to this ratio. Both are divided by the
  // arena's least probability, which may be all that stands between a penalty and a trade-off.
  Softening(const Arena& arena, const Plan& plan, double ratio);

  [[nodiscard]] bool changes_costs() const { return !gaps_.empty(); }

  // Of the plan's outcome costs, or of one table's values.
  [[nodiscard]] std::vector<double> softened(std::vector<double> costs) const;

  // An average of softened costs on the true scale, roughly: it is unchanged as long as the small
  // costs can explain it. `slope` is the derivative.
  struct Restored {
    double value;
    double slope;
  };
  [[nodiscard]] Restored restored(double average) const;

 private:
  // Sizes are measured from the least cost of the same part of the plan.
  struct Gap {
    double below;   // Softened: the most that the costs before the gap can add up to.
    double above;   // The least true size beyond the gap.
    double factor;  // On the sizes from there on.
  };

  double least_ = 0;  // The sum of the parts' least costs.
  std::vector<Gap> gaps_;
};

}  // namespace winmp
