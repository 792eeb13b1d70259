#include "model/side_by_side.hpp"

#include <algorithm>
#include <chrono>
#include <future>
#include <thread>
#include <utility>

#include "model/stop.hpp"

namespace winmp {
namespace {

thread_local std::atomic<int>* idle_threads = nullptr;

#ifndef __EMSCRIPTEN__
// Holds one of the idle threads, if there is one.
class Loan {
 public:
  Loan() : granted(idle_threads != nullptr && idle_threads->fetch_sub(1) > 0) {}
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() {
    if (idle_threads != nullptr) ++*idle_threads;
  }

  const bool granted;
};

void on_two_threads(const std::function<void()>& first, const std::function<void()>& second) {
  std::atomic<bool> going = !stop_requested();
  std::future<void> other = std::async(std::launch::async, [&] {
    const StopScope scope([&] { return going.load(); });
    second();
  });
  try {
    first();
  } catch (...) {
    going = false;
    throw;
  }
  while (other.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
    going = going && !stop_requested();
  other.get();
}
#endif

}  // namespace

SpareThreads::SpareThreads(std::atomic<int>& idle) : outer_(std::exchange(idle_threads, &idle)) {}

SpareThreads::~SpareThreads() { idle_threads = outer_; }

int thread_count([[maybe_unused]] int wanted) {
#ifdef __EMSCRIPTEN__
  return 1;
#else
  return wanted > 0 ? wanted : static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
#endif
}

void side_by_side(const std::function<void()>& first, const std::function<void()>& second) {
#ifndef __EMSCRIPTEN__
  if (const Loan loan; loan.granted) return on_two_threads(first, second);
#endif
  first();
  second();
}

}  // namespace winmp
