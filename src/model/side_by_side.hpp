// Lets one long computation use a thread that its run has to spare. Results must not depend on
// whether there is one.
#pragma once

#include <atomic>
#include <functional>

namespace winmp {

// For its lifetime, this thread may borrow from a count of idle threads that others share.
class SpareThreads {
 public:
  explicit SpareThreads(std::atomic<int>& idle);
  SpareThreads(const SpareThreads&) = delete;
  SpareThreads& operator=(const SpareThreads&) = delete;
  ~SpareThreads();

 private:
  std::atomic<int>* outer_;
};

// The threads that a run may have: `wanted`, or for 0 one for each core. In WebAssembly it is 1.
int thread_count(int wanted);

// Calls both, at the same time if a thread is idle. A stop holds for both. Starting a thread takes
// about 0.1 ms.
void side_by_side(const std::function<void()>& first, const std::function<void()>& second);

}  // namespace winmp
