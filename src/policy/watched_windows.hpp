// What the window of a run shows after each step.
#pragma once

#include <optional>
#include <vector>

#include "policy/run.hpp"
#include "window/sliding_window.hpp"

namespace winmp {

// The problem must outlive it.
class WatchedWindows {
 public:
  struct Window {
    std::vector<double> means;  // by payoff
    double eval = 0;
    std::vector<double> requirements;  // Each one's measure.
  };

  explicit WatchedWindows(const Problem& problem) : window_(problem), eval_(problem) {
    for (const Requirement& requirement : problem.requirements)
      requirements_.emplace_back(problem, requirement);
  }

  // The window that ends with this step. Nothing until there are d steps.
  std::optional<Window> push(const RunStep& step) {
    window_.push(step.choice, step.pay_row);
    if (!window_.full()) return std::nullopt;
    Window seen{window_.means(), window_.value(eval_), {}};
    for (const Measure& measure : requirements_)
      seen.requirements.push_back(window_.value(measure));
    return seen;
  }

 private:
  SlidingWindow window_;
  Measure eval_;
  std::vector<Measure> requirements_;
};

}  // namespace winmp
