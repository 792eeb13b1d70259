// The progress of a long command, on standard error.
#pragma once

#include <chrono>
#include <string>

namespace winmp::cli {

// On a terminal it is one line, which is wiped at the end.
class ProgressBar {
 public:
  // Without a terminal it shows nothing, unless it `logs`: then it adds a line now and then.
  explicit ProgressBar(bool logs = false) : logs_(logs) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(double fraction, const std::string& text);

 private:
  bool logs_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point next_{};
};

}  // namespace winmp::cli
