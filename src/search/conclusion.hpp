// From the standings to the solution: the strategy, the verdict, and what would help.
#pragma once

#include <string>
#include <vector>

#include "search/shared/assembly.hpp"

namespace winmp {

struct Ending {
  StopReason reason = StopReason::kFinished;
  double seconds = 0;
  double early_bound = -kInfinity;  // From tasks that had not ended.
  std::vector<std::string> left_out{};
};

// Without any strategy in the assembly, it falls back on the next function.
Solution conclude(const Problem& original, const Standing& whole, const Assembly& assembly,
                  const Ending& ending);

// Some legal strategy. If a stop cuts its evaluation short, its value is an estimate.
Solution default_solution(const Problem& problem, const SearchOptions& options,
                          const Ending& ending);

// How long each of the steps after a stop may take, in seconds.
inline constexpr double kGraceSeconds = 0.4;

// A condition for a StopScope.
KeepGoing for_seconds(double seconds);

}  // namespace winmp
