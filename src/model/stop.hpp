// Stopping a long computation from outside: a time limit, Ctrl-C or the page's Stop.
//
// Whoever starts the computation opens a StopScope. Every loop that can run for more than some
// milliseconds polls it, so that no signature in between has to carry a callback.
#pragma once

#include <functional>
#include <utility>

namespace winmp {

// Returns false once the computation is to end. It must be cheap.
using KeepGoing = std::function<bool()>;

// Thrown by a computation that was told to stop and has no partial answer to give.
struct Stopped {};

// For its lifetime, `condition` decides for this thread. An empty one never stops.
class StopScope {
 public:
  explicit StopScope(KeepGoing condition)
      : condition_(std::move(condition)), outer_(std::exchange(innermost_, this)) {}
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope() { innermost_ = outer_; }

  friend bool stop_requested();

 private:
  static inline thread_local const StopScope* innermost_ = nullptr;
  KeepGoing condition_;
  const StopScope* outer_;
};

// For loops that have a valid answer at every turn. It costs about as much as reading the clock.
inline bool stop_requested() {
  const StopScope* const scope = StopScope::innermost_;
  return scope != nullptr && scope->condition_ && !scope->condition_();
}

// For loops that have none.
inline void throw_if_stopped() {
  if (stop_requested()) throw Stopped{};
}

}  // namespace winmp
