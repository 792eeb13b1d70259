// What a search may do, and what it reports.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "model/limits.hpp"
#include "model/strategy.hpp"

namespace winmp {

enum class Method {
  kAuto,      // Bound, exact solver where cheap, cycle search and gradient search, all within K.
  kGradient,  // Gradient search alone, with the lower bound to stop at.
  kPaper,     // Plain WinMPsynt: exactly `steps` steps a restart, and no bound.
  kExact,     // The optimum over all strategies, whatever memory that takes.
};

struct SearchOptions {
  Method method = Method::kAuto;

  // Adam steps in one restart: exactly so many for kPaper, otherwise at most.
  int steps = 1000;

  // Random starts for each end component and amount of memory. 0 leaves it to the method: one for
  // kPaper, and otherwise as many as a fixed amount of work pays for.
  int restarts = 0;

  std::uint64_t seed = 1;

  // 0 is one for each core. The result does not depend on it.
  int threads = 0;

  // Seconds after which the best strategy so far is returned; 0 is no limit. With a limit the
  // result depends on the machine.
  double time_limit = 0;

  // For the tables of all threads together. Fewer threads run if that is what it takes to fit.
  int memory_budget_mib = limits::kMemoryBudgetMib;
};

struct Progress {
  std::string phase;                  // In plain words, such as "gradient search, K = 2".
  double fraction = 0;                // An estimate, from 0 to 1. It never falls.
  std::int64_t steps = 0;             // Gradient steps so far.
  std::optional<double> best_value;   // Approximate while the search runs.
  std::optional<double> lower_bound;  // Valid for every strategy.
};

// Called several times a second, never by two threads at once. Return false to stop the search.
using ProgressCallback = std::function<bool(const Progress&)>;

enum class StopReason { kOptimal, kFinished, kTimeLimit, kCancelled };

struct Solution {
  Strategy strategy;
  double value = 0;  // Of exactly `strategy`.
  std::optional<double> lower_bound;
  bool optimal = false;  // The value meets the bound within 1e-9.
  int memory = 1;        // K, or for kExact the memory that the strategy needs.
  std::string found_by;  // "exact", "cycle", "gradient", or "default" if stopped before any.
  StopReason stop_reason = StopReason::kFinished;
  std::int64_t steps = 0;
};

}  // namespace winmp
