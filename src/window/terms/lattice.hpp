// What a term reads off a window, as small whole coordinates.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "window/terms/interval.hpp"
#include "window/terms/terms.hpp"

namespace winmp {

// Coordinates start at 0 and only grow. Along a mean, the least payoff is taken off every step and
// the gcd divided out. Along an extreme, the coordinate is its level.
class Lattice {
 public:
  struct Axis {
    std::vector<Sum> step;  // by outcome
    bool adds = true;       // Otherwise a coordinate is the largest step so far.
    int first = 0;          // The first of the term's steps that counts.
    Sum largest_step = 0;
    Sum least_units = 0;
    Sum units_per_step = 1;
    Sum saturation = 0;  // The term cannot tell window coordinates from here on apart.

    // The coordinate of two stretches of steps together.
    [[nodiscard]] Sum join(Sum a, Sum b) const { return adds ? a + b : std::max(a, b); }
    [[nodiscard]] Sum step_at(int t, int outcome) const { return t < first ? 0 : step[outcome]; }
  };

  // Without `saturate`, coordinates stay exact even where the term does not need them.
  Lattice(Term term, bool saturate);

  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  // The term's own window: the steps of its longest feature.
  [[nodiscard]] int window() const { return window_; }

  // Adds step t of that window to a point, which starts as zeros.
  void extend(std::span<Sum> point, int t, int outcome) const {
    for (std::size_t j = 0; j < axes_.size(); ++j) {
      const Axis& axis = axes_[j];
      point[j] = std::min(axis.join(point[j], axis.step_at(t, outcome)), axis.saturation);
    }
  }
  [[nodiscard]] double value(std::span<const Sum> point) const;

  // By outcome: a number from 0 up, in order of appearance, shared by those that step alike.
  // Empty if there are no axes.
  [[nodiscard]] std::vector<int> letters() const;

  // A feature on a window with this coordinate, and on those with a range of them.
  [[nodiscard]] Precise reading(int axis, Sum coordinate) const;
  [[nodiscard]] Interval readings(int axis, Sum least, Sum most) const;
  // Bounds on the features of any window.
  [[nodiscard]] std::vector<Interval> box() const;
  [[nodiscard]] Enclosure enclose(std::span<const Interval> features, int watched = -1) const {
    return winmp::enclose(term_.function, features, watched);
  }
  // Of the term along an axis.
  [[nodiscard]] Trend trend(int axis) const;
  // Of value() or enclose(), roughly in nanoseconds.
  [[nodiscard]] std::size_t work() const { return 10 * term_.function.nodes().size() + 30; }

 private:
  [[nodiscard]] Sum largest_coordinate(int axis) const;
  void saturate_axis(int axis);

  Term term_;
  int window_ = 1;
  std::vector<Axis> axes_;
};

}  // namespace winmp
