// Gradient descent inside one end component, with a given allowance of memory.
#pragma once

#include <cstdint>
#include <vector>

#include "search/candidate.hpp"
#include "search/gradient/parameters.hpp"
#include "window/gradient/objective.hpp"

namespace winmp {

class Descent {
 public:
  // The problem, the region and the plan must outlive it.
  Descent(const Problem& problem, const Region& region, const Plan& plan,
          const std::vector<int>& memory, int budget_mib);

  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] double best_value() const { return best_value_; }

  // Starts at random if `near` is empty. Otherwise `noise` says how far from it, from 0 to about 1.
  void start(const Strategy& near, double noise, Random& random);

  // Adam. With `may_stop` it ends once it has stalled.
  void adam(int steps, double rate, bool may_stop, const KeepGoing& keep_going);

  // L-BFGS in double precision from the best point so far, to settle the last digits.
  void polish(int steps, const KeepGoing& keep_going);

  // The best point so far, with every move in it and an approximate value.
  [[nodiscard]] Candidate rough();

  // The same with the small probabilities dropped that do not help, and its exact value.
  [[nodiscard]] Candidate clean();

 private:
  double evaluate(Precision precision);
  Strategy best_strategy(double threshold);

  const Problem& problem_;
  const Region& region_;
  int budget_mib_;
  Objective objective_;
  Parameters parameters_;
  std::vector<double> by_move_;
  std::vector<double> gradient_;
  std::vector<double> best_logits_;
  double best_value_ = kInfinity;
  std::int64_t steps_ = 0;
};

}  // namespace winmp
