#include "window/terms/lattice.hpp"

#include <algorithm>
#include <utility>

namespace winmp {

Lattice::Lattice(Term term, int window, bool saturate) : term_(std::move(term)), window_(window) {
  for (Payoff& feature : term_.features) {
    Axis& axis = axes_.emplace_back();
    axis.step = std::move(feature.units);
    axis.least_units = *std::min_element(axis.step.begin(), axis.step.end());
    Sum common = 0;
    for (Sum& step : axis.step) {
      step -= axis.least_units;
      if (common != 1) common = gcd(step, common);
    }
    if (common > 1) {
      axis.units_per_step = common;
      for (Sum& step : axis.step) step /= common;
    }
    axis.largest_step = *std::max_element(axis.step.begin(), axis.step.end());
    axis.saturation = axis.largest_step * window;
  }
  for (int j = 0; saturate && j < std::ssize(axes_); ++j) saturate_axis(j);
}

void Lattice::saturate_axis(int j) {
  Axis& axis = axes_[j];
  std::vector<Interval> means = box();
  for (Sum needed = 0; needed < axis.saturation;) {
    const Sum middle = needed + (axis.saturation - needed) / 2;
    means[j].low = mean(j, middle);
    if (const Enclosure beyond = enclose(means, j); beyond.is_finite() && !beyond.depends) {
      axis.saturation = middle;
    } else {
      needed = middle + 1;
    }
  }
  for (Sum& step : axis.step) step = std::min(step, axis.saturation);
  axis.largest_step = std::min(axis.largest_step, axis.saturation);
}

double Lattice::mean(int axis, Sum coordinate) const {
  const Axis& own = axes_[axis];
  return term_.features[axis].mean(own.least_units * window_ + coordinate * own.units_per_step,
                                   window_);
}

double Lattice::value(std::span<const Sum> point) const {
  thread_local std::vector<double> means;
  means.resize(point.size());
  for (int j = 0; j < std::ssize(point); ++j) means[j] = mean(j, point[j]);
  return term_.function(means);
}

std::vector<Interval> Lattice::box() const {
  std::vector<Interval> means(axes_.size());
  for (int j = 0; j < std::ssize(axes_); ++j)
    means[j] = {mean(j, 0), mean(j, axes_[j].largest_step * window_)};
  return means;
}

}  // namespace winmp
