// Which tasks come next: the planners of all methods and components, taking turns in rounds.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "search/method.hpp"

namespace winmp {

class Schedule {
 public:
  explicit Schedule(const SearchedProblem& searched);
  Schedule(const Schedule&) = delete;
  Schedule& operator=(const Schedule&) = delete;

  // Tasks that are independent of each other, the most promising first. None once it is over.
  std::vector<Task> next_round();

  // Whether more work on a component could improve the result.
  [[nodiscard]] bool wanted(int component) const;

  // Takes the replies to a round in the order of its tasks.
  void take(const Task::Head& task, Reply reply);

  [[nodiscard]] const Standing& whole() const { return whole_; }
  [[nodiscard]] const std::string& phase() const { return phase_; }
  [[nodiscard]] double rounds_left() const;
  // Sentences on the methods that ran into a limit.
  [[nodiscard]] const std::vector<std::string>& left_out() const { return left_out_; }

 private:
  using Planners = std::vector<std::unique_ptr<Planner>>;  // by method; null where it does not run

  struct Turn {
    int component;
    double delay;
  };

  void rank_by_promise();

  const SearchedProblem& searched_;
  Region no_region_;
  std::deque<Standing> parts_;
  Standing whole_;
  std::vector<Planners> planners_;  // by component, and last the whole model's
  std::vector<Turn> turns_;         // The most promising component first, and the whole model last.
  double next_ranking_ = due::kFirst;
  double least_worth_ = kInfinity;
  std::string phase_;
  std::vector<std::string> left_out_;
  std::vector<bool> refused_;  // by method
};

}  // namespace winmp
