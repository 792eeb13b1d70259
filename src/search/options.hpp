// What a search may do, and what it reports.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/limits.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

enum class Method {
  kAuto,      // Bound, exact solver where cheap, cycle search and gradient search, all within K.
  kGradient,  // Gradient search alone, with the lower bound to stop at.
  kPaper,     // Plain WinMPsynt: exactly `steps` steps a restart, and no bound.
  kExact,     // The optimum over all strategies, whatever memory that takes.
  kSliding,   // A controller that remembers the last d - 1 steps, if that beats four memory states.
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

// Whether the requirements are met. "Impossible" is proved, for every amount of memory.
enum class Feasibility { kMet, kImpossible, kUnknown };

// What would close a gap, or meet the requirements.
struct Advice {
  enum class Kind { kMoreMemory, kSliding };
  Kind kind = Kind::kSliding;
  std::optional<double> optimum{};  // Where it is known.
  int memory = 0;                   // The K that reaches it, or 0 if none is known.
};

struct Findings;

struct Solution {
  Strategy strategy;
  double value = 0;  // Of exactly `strategy`.
  std::optional<double> lower_bound;
  bool optimal = false;  // The value meets the bound within 1e-9.
  int memory = 1;        // K, or for kExact and kSliding the memory that the strategy needs.
  std::string found_by;  // "classic", "exact", "cycle", "gradient", "sliding", or "default".
  StopReason stop_reason = StopReason::kFinished;
  std::int64_t steps = 0;

  std::optional<SlidingController> sliding{};  // If set, `strategy` is empty.
  // 0 where the value is exact. Otherwise the half-width of its 99 % confidence interval.
  double value_error = 0;
  std::optional<Feasibility> feasibility{};  // Set where the problem has requirements.
  std::vector<int> conflict{};               // If impossible: requirements that cannot all hold.
  std::optional<Advice> advice{};
  std::vector<std::string> notes{};  // Sentences on what was left out, or out of reach.

  // What the search has computed about it, so that a report need not start afresh.
  std::shared_ptr<const Findings> findings{};
};

}  // namespace winmp
