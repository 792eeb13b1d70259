// Gradient descent inside one end component, with a given allowance of memory.
#pragma once

#include <cstdint>
#include <vector>

#include "search/gradient/adam.hpp"
#include "search/gradient/merit.hpp"
#include "search/gradient/parameters.hpp"
#include "search/shared/candidate.hpp"

namespace winmp {

// How far from a given strategy a descent starts.
struct Perturbation {
  double noise = 1;         // Added to each share, times a uniform number. 1 is the paper's start.
  bool reshuffles = false;  // Also split memory states, and forget what a few pairs do.
};

class Descent {
 public:
  // `excesses` has a plan for each requirement. The arguments but `memory` must outlive it.
  Descent(const Problem& problem, const Region& region, const Plan& plan,
          const std::vector<int>& memory, int budget_mib, std::span<const Plan> excesses = {});

  [[nodiscard]] const Objective& objective() const { return merit_.objective(); }
  [[nodiscard]] const Merit& merit() const { return merit_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] double best_value() const { return best_value_; }

  // Starts at random if `near` is empty.
  void start(const Strategy& near, Perturbation perturbation, Random& random,
             const std::vector<double>& multipliers = {});

  // This and polish() end early when a stop is requested.
  void adam(int steps, const AdamOptions& options);

  // L-BFGS in double precision from the best point so far, to settle the last digits.
  void polish(int steps);

  // Under requirements: polishes and reprices in turns, and then moves inside the averages' limits.
  // Moves below `threshold` are dropped first.
  void settle(int steps, double threshold);

  // The best point so far, with every move in it and an approximate value. A heartbeat may call it
  // in the middle of a step.
  [[nodiscard]] Candidate rough() const;

  // The same with the small probabilities dropped that do not help, and its exact value.
  [[nodiscard]] Candidate clean();

 private:
  double evaluate(Precision precision);
  void restore_averages();
  [[nodiscard]] Strategy best_strategy(double threshold) const;

  const Problem& problem_;
  const Region& region_;
  int budget_mib_;
  Merit merit_;
  Parameters parameters_;
  std::vector<double> by_move_;
  std::vector<double> gradient_;
  std::vector<double> best_logits_;
  double best_value_ = kInfinity;  // The merit, at the present multipliers.
  double best_score_ = kInfinity;
  std::int64_t steps_ = 0;
};

}  // namespace winmp
