// The last d steps of a run, and what expressions read off them, at a constant cost for each step.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "model/measure.hpp"

namespace winmp {

// The problem must outlive it.
class SlidingWindow {
 public:
  explicit SlidingWindow(const Problem& problem) : problem_(problem) {}

  // Adds a step that takes a choice of the MDP and pays a row. Drops the oldest of a full window.
  void push(int choice, int pay_row);
  void clear();
  [[nodiscard]] bool full() const { return std::ssize(steps_) == problem_.window; }

  // These need a full window.
  [[nodiscard]] double mean(int payoff);
  [[nodiscard]] std::vector<double> means();                  // by payoff
  [[nodiscard]] double value(const Measure& measure);         // It may not be finite.
  [[nodiscard]] double finite_value(const Measure& measure);  // Throws as Measure::value does.

 private:
  struct Step {
    int choice;
    int pay_row;
  };
  // A reading is followed from when it is first asked for.
  struct Running {
    std::vector<Sum> sums;  // Of a mean, by part of the payoff.
    // Of an extreme: the steps that no later one displaces, with their times.
    std::deque<std::pair<std::int64_t, Precise>> records;
  };

  void enter(const Reading& reading, Running& running, int age) const;
  Precise read(const Reading& reading);

  const Problem& problem_;
  std::deque<Step> steps_;
  std::int64_t time_ = 0;  // Of the latest step.
  std::map<Reading, Running> running_;
  std::vector<Precise> values_;
};

}  // namespace winmp
