// What a long command does at a terminal: show progress, and notice Ctrl-C.
#pragma once

#include <chrono>
#include <string>

namespace winmp::cli {

inline constexpr int kInterrupted = 130;

// From now on the first SIGINT or SIGTERM only sets interrupted().
void catch_interrupts();
bool interrupted();

// One line on standard error, if that is a terminal. It is wiped at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(double fraction, const std::string& text);

 private:
  bool drawn_ = false;
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

}  // namespace winmp::cli
