#include "window/terms/lattice.hpp"

#include <utility>

#include "model/tuple_set.hpp"
#include "window/polling.hpp"

namespace winmp {
namespace {

void shift_and_divide(Lattice::Axis& axis) {
  axis.least_units = *std::min_element(axis.step.begin(), axis.step.end());
  Sum common = 0;
  for (Sum& step : axis.step) {
    step -= axis.least_units;
    if (common != 1 && step != 0 && step != common) common = gcd(step, common);
  }
  if (common <= 1) return;
  axis.units_per_step = common;
  for (Sum& step : axis.step) step /= common;
}

}  // namespace

Lattice::Lattice(Term term, bool saturate) : term_(std::move(term)) {
  for (const Feature& feature : term_.features) window_ = std::max(window_, feature.steps);
  for (Feature& feature : term_.features) {
    axes_.push_back(
        {std::move(feature.payoff.units), feature.fold == Fold::kMean, window_ - feature.steps});
    Axis& axis = axes_.back();
    if (axis.adds) shift_and_divide(axis);
    axis.largest_step = *std::max_element(axis.step.begin(), axis.step.end());
    axis.saturation = largest_coordinate(static_cast<int>(axes_.size()) - 1);
    poll_after(10 * axis.step.size());
  }
  for (int j = 0; saturate && j < std::ssize(axes_); ++j) saturate_axis(j);
}

Sum Lattice::largest_coordinate(int axis) const {
  const Axis& own = axes_[axis];
  return own.largest_step * (own.adds ? window_ - own.first : 1);
}

void Lattice::saturate_axis(int j) {
  Axis& axis = axes_[j];
  std::vector<Interval> features = box();
  for (Sum needed = 0; needed < axis.saturation;) {
    const Sum middle = needed + (axis.saturation - needed) / 2;
    features[j] = readings(j, middle, largest_coordinate(j));
    if (const Enclosure beyond = enclose(features, j);
        beyond.is_finite() && !beyond.trend.varies()) {
      axis.saturation = middle;
    } else {
      needed = middle + 1;
    }
    poll_after(4 * work());
  }
  for (Sum& step : axis.step) step = std::min(step, axis.saturation);
  axis.largest_step = std::min(axis.largest_step, axis.saturation);
}

Precise Lattice::reading(int axis, Sum coordinate) const {
  const Axis& own = axes_[axis];
  const Feature& feature = term_.features[axis];
  if (!own.adds) return feature.levels[static_cast<std::size_t>(coordinate)];
  return feature.payoff.precise_mean(
      to_precise(own.least_units * feature.steps + coordinate * own.units_per_step), feature.steps);
}

Interval Lattice::readings(int axis, Sum least, Sum most) const {
  if (term_.features[axis].fold == Fold::kLowest) std::swap(least, most);
  const Precise low = reading(axis, least);
  return {low, least == most ? low : reading(axis, most)};
}

double Lattice::value(std::span<const Sum> point) const {
  thread_local std::vector<Precise> features;
  features.resize(axes_.size());
  for (int j = 0; j < std::ssize(axes_); ++j) features[j] = reading(j, point[j]);
  return term_.function.precisely(features).nearest;
}

Trend Lattice::trend(int axis) const {
  const Trend own = enclose(box(), axis).trend;
  return term_.features[axis].fold == Fold::kLowest ? -own : own;
}

std::vector<int> Lattice::letters() const {
  std::vector<int> letter(axes_.empty() ? 0 : axes_[0].step.size());
  TupleSet<Sum> seen(axes_.size());
  std::vector<Sum> steps(axes_.size());
  for (std::size_t o = 0; o < letter.size(); ++o) {
    for (std::size_t j = 0; j < axes_.size(); ++j) steps[j] = axes_[j].step[o];
    letter[o] = seen.insert(steps);
    poll_after(10 * steps.size());
  }
  return letter;
}

std::vector<Interval> Lattice::box() const {
  std::vector<Interval> features(axes_.size());
  for (int j = 0; j < std::ssize(axes_); ++j) features[j] = readings(j, 0, largest_coordinate(j));
  return features;
}

}  // namespace winmp
