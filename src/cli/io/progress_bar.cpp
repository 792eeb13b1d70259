#include "cli/io/progress_bar.hpp"

#include <algorithm>
#include <cstdio>

#include "cli/process.hpp"

namespace winmp::cli {

ProgressBar::~ProgressBar() {
  if (drawn_) std::fputs("\r\x1b[K", stderr);
}

void ProgressBar::show(double fraction, const std::string& text) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_) return;
  if (!has_terminal()) {
    next_ = now + std::chrono::seconds(30);
    if (logs_) std::fprintf(stderr, "%s\n", text.c_str());
    return;
  }
  next_ = now + std::chrono::milliseconds(100);
  drawn_ = true;
  constexpr int kWidth = 12;
  const std::string bar(std::clamp(static_cast<int>(fraction * kWidth), 0, kWidth), '#');
  std::fprintf(stderr, "\r[%-*s] %3.0f%% %.58s\x1b[K", kWidth, bar.c_str(), 100 * fraction,
               text.c_str());
}

}  // namespace winmp::cli
