#include "search/solve.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "model/side_by_side.hpp"
#include "search/conclusion.hpp"
#include "search/search.hpp"

namespace winmp {
namespace {

using Clock = std::chrono::steady_clock;

// Threads that share one Search. A thread starts only when a task would otherwise wait, so that no
// more of them hold tables than the memory budget allows.
class Crew {
 public:
  Crew(const Problem& problem, const SearchOptions& options, const ProgressCallback& progress)
      : problem_(problem), options_(options), progress_(progress) {}

  Solution run() && {
    try {
      const StopScope scope([this] {
        report();
        return !stop_;
      });
      search_.emplace(problem_, options_);
    } catch (const Stopped&) {
      return default_solution(problem_, options_, {*stop_});
    }
    work();
    for (std::thread& thread : threads_) thread.join();
    if (failure_) std::rethrow_exception(failure_);
    if (progress_) progress_(search_->progress());
    return search_->finish(stop_.value_or(StopReason::kCancelled));
  }

 private:
  // The rest is called with the mutex held.
  [[nodiscard]] bool over() const { return stop_ || failure_ || (search_ && search_->done()); }

  void report() {
    const double seconds = std::chrono::duration<double>(Clock::now() - begin_).count();
    if (over()) return;
    if (options_.time_limit > 0 && seconds >= options_.time_limit) stop_ = StopReason::kTimeLimit;
    if (!progress_ || seconds < next_report_) return;
    next_report_ = seconds + 0.05;
    if (!progress_(search_ ? search_->progress() : Progress{"preparing"}))
      stop_ = StopReason::kCancelled;
  }

  std::optional<Message> next_task(std::unique_lock<std::mutex>& lock) {
    for (; !over(); --idle_) {
      std::optional<Message> task = spare_ ? std::exchange(spare_, {}) : search_->take();
      if (task) {
        const bool may_grow =
            idle_ == 0 && std::ssize(threads_) + 1 < thread_count(options_.threads);
        if (may_grow) spare_ = search_->take();
        if (may_grow && spare_) threads_.emplace_back([this] { work(); });
        return task;
      }
      ++idle_;
      changed_.wait(lock);
    }
    return {};
  }

  void work() {
    std::unique_lock lock(mutex_, std::defer_lock);
    const TaskRunner::Heartbeat heartbeat = [this](const Message& interim) {
      const std::lock_guard guard(mutex_);
      if (!interim.empty()) search_->give(interim);
      report();
      return !over();
    };
    try {
      TaskRunner runner(*search_);
      const SpareThreads spare(without_task_);
      lock.lock();
      while (const std::optional<Message> task = next_task(lock)) {
        lock.unlock();
        --without_task_;
        const Message reply = runner.run(*task, heartbeat);
        ++without_task_;
        lock.lock();
        search_->give(reply);
        report();
        changed_.notify_all();
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
    }
    changed_.notify_all();
  }

  const Problem& problem_;
  const SearchOptions& options_;
  const ProgressCallback& progress_;
  Clock::time_point begin_ = Clock::now();
  std::optional<Search> search_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> threads_;
  std::optional<Message> spare_;
  int idle_ = 0;
  std::atomic<int> without_task_ = thread_count(options_.threads);  // Started or not.
  double next_report_ = 0;
  std::optional<StopReason> stop_;
  std::exception_ptr failure_;
};

}  // namespace

Solution solve(const Problem& problem, const SearchOptions& options,
               const ProgressCallback& progress) {
  return Crew(problem, options, progress).run();
}

}  // namespace winmp
