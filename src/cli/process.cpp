#include "cli/process.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace winmp::cli {
namespace {

std::atomic<int> signals{0};

#ifdef __GLIBC__
// Large tables are freed and allocated again all through a run. Keeping their pages saves faulting
// them in anew, which is a third of the time on large models.
[[maybe_unused]] const bool keeps_pages =
    mallopt(M_MMAP_THRESHOLD, 32 << 20) != 0 && mallopt(M_TRIM_THRESHOLD, 256 << 20) != 0;
#endif

}  // namespace

void catch_interrupts() {
  for (const int number : {SIGINT, SIGTERM}) {
    std::signal(number, [](int) {
      if (++signals >= 3) _exit(kInterrupted);
    });
  }
}

bool interrupted() { return signals > 0; }

bool has_terminal() { return isatty(STDERR_FILENO) != 0; }

void lock_file(int descriptor) { flock(descriptor, LOCK_EX); }

}  // namespace winmp::cli
