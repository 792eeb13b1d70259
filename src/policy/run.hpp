// A run of either kind of strategy, step by step.
#pragma once

#include <optional>
#include <vector>

#include "model/random.hpp"
#include "model/sliding.hpp"
#include "model/strategy.hpp"

namespace winmp {

struct AnyStrategy {
  Strategy moves;  // Empty if it is a sliding controller.
  std::optional<SlidingController> sliding{};
};

// The pairs of a sliding controller have memory 0.
struct RunStep {
  Pair from, to;
  int choice = 0;
  int pay_row = 0;
  double probability = 0;  // Of choice, outcome and next memory together.
};

// The arguments must outlive it.
class Run {
 public:
  Run(const Mdp& mdp, const Strategy& strategy);
  Run(const Mdp& mdp, const SlidingController& controller);
  Run(const Mdp& mdp, const AnyStrategy& strategy);

  [[nodiscard]] Pair at() const;
  // The steps that may come next. Their probabilities sum to 1.
  [[nodiscard]] const std::vector<RunStep>& options() const { return options_; }
  // The number of an option, drawn by their probabilities.
  [[nodiscard]] int draw(Random& random) const;
  RunStep take(int option);

 private:
  void list_options();

  const Mdp& mdp_;
  const Strategy* moves_ = nullptr;
  int pair_ = 0;
  std::optional<SlidingRun> sliding_;
  std::vector<RunStep> options_;
};

// Stretches of the long run, from several runs, since each may end in another component. Each has
// d - 1 steps more than it has windows. The same arguments give the same steps.
std::vector<std::vector<RunStep>> sample_long_run(const Run& fresh, int window);

}  // namespace winmp
