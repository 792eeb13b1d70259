#include "window/sliding_window.hpp"

#include <cmath>

namespace winmp {

void SlidingWindow::push(int choice, int pay_row) {
  steps_.push_back({choice, pay_row});
  ++time_;
  for (auto& [reading, running] : running_) {
    enter(reading, running, 0);
    if (reading.fold == Fold::kMean) {
      const Payoff& payoff = problem_.mdp.payoffs[reading.payoff];
      const int leaving = steps_[steps_.size() - 1 - reading.steps].pay_row;
      for (const int i : payoff.parts()) running.sums[i] -= payoff.part(i).units[leaving];
    } else if (running.records.front().first <= time_ - reading.steps) {
      running.records.pop_front();
    }
  }
  if (std::ssize(steps_) > problem_.window) steps_.pop_front();
}

void SlidingWindow::clear() {
  steps_.clear();
  running_.clear();
}

void SlidingWindow::enter(const Reading& reading, Running& running, int age) const {
  const Payoff& payoff = problem_.mdp.payoffs[reading.payoff];
  const int row = steps_[steps_.size() - 1 - age].pay_row;
  if (reading.fold == Fold::kMean) {
    for (const int i : payoff.parts()) running.sums[i] += payoff.part(i).units[row];
    return;
  }
  const Precise paid = payoff.precise_value(row);
  while (!running.records.empty() && !displaces(reading.fold, running.records.back().second, paid))
    running.records.pop_back();
  running.records.emplace_back(time_ - age, paid);
}

Precise SlidingWindow::read(const Reading& reading) {
  const Payoff& payoff = problem_.mdp.payoffs[reading.payoff];
  const auto [place, is_new] = running_.try_emplace(reading);
  Running& running = place->second;
  if (is_new) {
    running.sums.resize(payoff.parts().size());
    for (int age = reading.steps - 1; age >= 0; --age) enter(reading, running, age);
  }
  return reading.fold == Fold::kMean ? payoff.precise_mean(running.sums, reading.steps)
                                     : running.records.front().second;
}

double SlidingWindow::mean(int payoff) {
  return read({payoff, Fold::kMean, problem_.window}).nearest;
}

std::vector<double> SlidingWindow::means() {
  std::vector<double> all(problem_.mdp.payoffs.size());
  for (int i = 0; i < std::ssize(all); ++i) all[i] = mean(i);
  return all;
}

double SlidingWindow::value(const Measure& measure) {
  values_.clear();
  if (const Decomposition* const own = measure.decomposition()) {
    std::vector<Sum> representative = own->empty;
    for (const Step& step : steps_) own->extend(representative, step.choice);
    return own->value(representative);
  }
  for (const Reading& reading : measure.readings()) values_.push_back(read(reading));
  return measure.value_at(values_);
}

double SlidingWindow::finite_value(const Measure& measure) {
  const double result = value(measure);
  if (!std::isfinite(result)) measure.throw_not_finite(values_);
  return result;
}

}  // namespace winmp
