// Why an iterative solver ended, and the caps on its iterations.
#pragma once

#include <algorithm>
#include <limits>

namespace winmp {

// clang-format off
enum class [[nodiscard]] SolverStatus {
  kConverged,
  kCapped,   // It ran out of iterations, or stopped making progress.
  kStopped,  // It was told to stop.
};
// clang-format on

// The tests lower this, to show that no claim rests on a solver having converged.
inline int most_iterations = std::numeric_limits<int>::max();

// Every solver takes its cap from here.
inline int iteration_cap(double wanted) {
  return static_cast<int>(std::clamp<double>(wanted, 1, most_iterations));
}

}  // namespace winmp
