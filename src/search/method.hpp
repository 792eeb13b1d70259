// What a method is to the scheduler: a Planner that says which tasks come next in one end
// component or in the whole model, and a Worker that carries them out, perhaps on another thread or
// in another process.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "search/shared/standing.hpp"
#include "search/shared/task.hpp"
#include "search/shared/workspace.hpp"

namespace winmp {

// The timeline on which methods take turns. The rounds that are due first run together.
namespace due {

inline constexpr double kFirst = 0;
inline constexpr double kSurvey = 1;
inline constexpr double kQuickSearch = 2;
inline constexpr double kDeepSearch = 3;
inline constexpr double kPerLevel = 10;
inline constexpr double at_level(int level) { return kPerLevel * level; }
inline constexpr double kAfterFirstLevel = at_level(2) - 1;
inline constexpr double kLast = 1e6;
inline constexpr double kRightAfter = 0.25;
inline constexpr double kNever = kInfinity;

}  // namespace due

// Does no heavy work. It reads the Standing that it was made with, and adds what it finds.
class Planner {
 public:
  virtual ~Planner() = default;

  // When its next round is due.
  [[nodiscard]] virtual double due() const = 0;
  // Tasks that are independent of each other. There may be none.
  virtual std::vector<Task> next_round() = 0;
  // Takes the replies in the order of the tasks. The scheduler has taken the bound already. A task
  // that was stopped or refused may have left its answer empty, and what it found rough.
  virtual void take(Reply reply) = 0;

  // For the progress: the latest round in plain words, and what is left, in typical rounds.
  [[nodiscard]] virtual std::string phase() const = 0;
  [[nodiscard]] virtual double rounds_left() const = 0;
};

// May keep tables between tasks, but a reply depends on its task alone.
class Worker {
 public:
  virtual ~Worker() = default;
  // May throw Stopped, or a limit error.
  virtual void run(const Task& task, Reply& reply) = 0;
  // Adds what a running task has so far beyond its reply. Called at a poll of the StopScope.
  virtual void interim(Reply& /*reply*/) {}
};

struct MethodParts {
  std::unique_ptr<Planner> (*planner)(Standing&);
  std::unique_ptr<Worker> (*worker)(Workspace&);
};

template <class OwnPlanner, class OwnWorker>
MethodParts parts_of() {
  return {[](Standing& s) -> std::unique_ptr<Planner> { return std::make_unique<OwnPlanner>(s); },
          [](Workspace& w) -> std::unique_ptr<Worker> { return std::make_unique<OwnWorker>(w); }};
}

// A Planner whose rounds are known from the start, each as a time and a function that makes it.
class Timetable : public Planner {
 public:
  [[nodiscard]] double due() const final {
    return next_ < rounds_.size() ? rounds_[next_].due : due::kNever;
  }
  std::vector<Task> next_round() final { return rounds_[next_++].tasks(); }
  [[nodiscard]] std::string phase() const final { return rounds_[next_ - 1].phase; }
  [[nodiscard]] double rounds_left() const override {
    return static_cast<double>(rounds_.size() - next_);
  }

 protected:
  void plan(double time, std::string phase, std::function<std::vector<Task>()> tasks) {
    rounds_.push_back({time, std::move(phase), std::move(tasks)});
  }

 private:
  struct Round {
    double due;
    std::string phase;
    std::function<std::vector<Task>()> tasks;
  };
  std::vector<Round> rounds_;
  std::size_t next_ = 0;
};

}  // namespace winmp
