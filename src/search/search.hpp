// A search as a supply of tasks, so that threads or Web Workers can share it.
//
// One Search hands out tasks and takes their replies. Each worker has a TaskRunner on the same
// problem and options. The result depends neither on who runs a task nor on the order of replies.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "search/options.hpp"

namespace winmp {

class SearchedProblem;

// A task or a reply, as plain bytes that can cross to another worker of the same build.
using Message = std::vector<std::uint8_t>;

// Does no heavy work itself, so it stays responsive. Not thread-safe. It ignores `threads` and
// `time_limit`, which are for whoever drives it. `problem` must outlive it.
class Search {
  friend class TaskRunner;

 public:
  Search(const Problem& problem, const SearchOptions& options);
  ~Search();

  // The next task. Nothing if done(), if the next one depends on replies still to come, or if one
  // more worker at a time would exceed the memory budget. Ask again after each give().
  std::optional<Message> take();

  // Takes a task's reply, or an interim reply. Replies that no longer matter are ignored.
  void give(const Message& reply);

  // Once true, tasks that are still running can be abandoned.
  [[nodiscard]] bool done() const;

  [[nodiscard]] Progress progress() const;

  // The best strategy so far, at any time. `reason` is reported if the search was cut short, and
  // then this takes under a second.
  [[nodiscard]] Solution finish(StopReason reason = StopReason::kCancelled) const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

// Keeps tables between tasks. One for each thread; `problem` must outlive it.
class TaskRunner {
 public:
  // Called about ten times a second in a long task, at times with an interim reply for
  // Search::give (otherwise with an empty message). Return false to end the task early.
  using Heartbeat = std::function<bool(const Message& interim)>;

  TaskRunner(const Problem& problem, const SearchOptions& options);
  // In the same process as the search, it shares what that has prepared.
  explicit TaskRunner(const Search& search);
  ~TaskRunner();

  // Returns the reply. An Error that it throws is the error of the whole search.
  Message run(const Message& task, const Heartbeat& heartbeat = {});

 private:
  explicit TaskRunner(std::shared_ptr<const SearchedProblem> searched);

  class State;
  std::unique_ptr<State> state_;
};

}  // namespace winmp
