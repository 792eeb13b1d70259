// The classic problem: the least long-run average cost in a strongly connected MDP.
#pragma once

#include <functional>
#include <vector>

#include "chain/long_run.hpp"
#include "classic/tolerances.hpp"
#include "model/solver_status.hpp"

namespace winmp {

// A bottom component of a policy.
struct Recurrence {
  std::vector<int> vertices;  // Ascending.
  Proportions visits;         // by own vertex
  GapScale gain{kInfinity};
};

// The one with the least average cost. `cost` goes by choice.
Recurrence best_recurrence(const Arena& arena, const std::vector<double>& cost,
                           const std::vector<int>& policy);

struct MeanPayoffSolution {
  SolverStatus status = SolverStatus::kCapped;  // Converged if the bound meets the gain.
  std::vector<int> policy;                      // by vertex: a choice
  Recurrence best;                  // Of `policy`. Empty if it was stopped before it had one.
  std::vector<int> plain_policy;    // With every tie going to the first choice. Not evaluated.
  double lower_bound = -kInfinity;  // Certified, whatever the status.
  double work = 0;                  // Roughly in nanoseconds.
};

struct MeanPayoffOptions {
  double most_work = kInfinity;                            // Roughly in nanoseconds.
  std::function<void(const MeanPayoffSolution&)> watch{};  // Is shown the best so far, at times.
};

MeanPayoffSolution solve_mean_payoff(const Arena& arena, const std::vector<double>& cost,
                                     const MeanPayoffOptions& options = {});

}  // namespace winmp
