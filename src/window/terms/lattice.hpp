// A term's window sums as small whole coordinates.
#pragma once

#include <span>
#include <vector>

#include "window/terms/interval.hpp"
#include "window/terms/terms.hpp"

namespace winmp {

// Along each feature, the least payoff is taken off every step and the gcd divided out, so that
// coordinates start at 0 and only grow.
class Lattice {
 public:
  struct Axis {
    std::vector<Sum> step;  // by choice
    Sum largest_step = 0;
    Sum least_units = 0;
    Sum units_per_step = 1;
    Sum saturation = 0;  // The term cannot tell window coordinates from here on apart.
  };

  // Without `saturate`, coordinates stay exact even where the term does not need them.
  Lattice(Term term, int window, bool saturate);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] int window() const { return window_; }

  // A feature's mean over a window with this coordinate.
  [[nodiscard]] double mean(int axis, Sum coordinate) const;
  [[nodiscard]] double value(std::span<const Sum> point) const;
  [[nodiscard]] Enclosure enclose(std::span<const Interval> means, int watched = -1) const {
    return winmp::enclose(term_.function, means, watched);
  }
  // Bounds on the means of any window.
  [[nodiscard]] std::vector<Interval> box() const;

 private:
  void saturate_axis(int axis);

  Term term_;
  int window_;
  std::vector<Axis> axes_;
};

}  // namespace winmp
