// A rule that a strategy's windows must keep in the long run.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/expression.hpp"

namespace winmp {

struct Requirement {
  enum class Kind { kAlways, kAverage };

  Kind kind = Kind::kAlways;
  std::string text;
  Expression measure;     // kAlways: 1 on a window that breaks it, else 0. kAverage: as written.
  double limit = 0;       // On the long-run average of the measure.
  bool at_least = false;  // Whether the limit is a lower one.

  // Reads "always(CONDITION)", "average(EXPR) <= NUMBER" or "average(EXPR) >= NUMBER". Errors are
  // placed as Expression::parse places them.
  static Requirement parse(std::string_view text, const std::vector<std::string>& variables,
                           const Constants& constants);

  // How far the measure is on the wrong side of the limit. Its average must be at most 0.
  [[nodiscard]] Expression excess() const;

  // Whether an average keeps the limit, but for rounding. `size` is that of the numbers that were
  // added up to it, which matters for a limit near 0.
  [[nodiscard]] bool admits(double average, double size = 0) const;
};

// How a strategy does on one requirement.
struct RequirementCheck {
  double measured = 0;  // The share of windows that break an `always`, or the average.
  bool met = false;
  bool from_start = false;  // For `always`: no window on the way to the long run breaks it either.
  double error = 0;  // The half-width of the confidence interval, if `measured` is estimated.
};

}  // namespace winmp
