// Polls for a stop every few milliseconds, in loops whose turns may be far shorter.
#pragma once

#include <cstddef>

#include "model/stop.hpp"

namespace winmp {

// Counts work that was done, roughly in nanoseconds. Throws Stopped.
inline void poll_after(std::size_t work) {
  thread_local std::size_t since_poll = 0;
  if ((since_poll += work) < 2'000'000) return;
  since_poll = 0;
  throw_if_stopped();
}

}  // namespace winmp
