#include "cli/terminal.hpp"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace winmp::cli {
namespace {

std::atomic<int> signals{0};

}  // namespace

void catch_interrupts() {
#ifndef __EMSCRIPTEN__
  for (const int number : {SIGINT, SIGTERM}) {
    // A shell or `timeout` may deliver one interrupt twice, so only the third ends the process.
    std::signal(number, [](int) {
      if (++signals >= 3) _exit(kInterrupted);
    });
  }
#endif
}

bool interrupted() { return signals > 0; }

ProgressBar::~ProgressBar() {
  if (drawn_) std::fputs("\r\x1b[K", stderr);
}

void ProgressBar::show(double fraction, const std::string& text) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_ < std::chrono::milliseconds(100) || isatty(STDERR_FILENO) == 0) return;
  last_ = now;
  drawn_ = true;
  constexpr int kWidth = 12;
  const std::string bar(std::clamp(static_cast<int>(fraction * kWidth), 0, kWidth), '#');
  std::fprintf(stderr, "\r[%-*s] %3.0f%% %.58s\x1b[K", kWidth, bar.c_str(), 100 * fraction,
               text.c_str());
}

}  // namespace winmp::cli
