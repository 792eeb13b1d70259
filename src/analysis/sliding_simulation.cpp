#include "analysis/sliding_simulation.hpp"

#include <algorithm>
#include <cmath>

namespace winmp {

SlidingSimulation::SlidingSimulation(const Problem& problem, const SlidingController& controller,
                                     std::uint64_t seed)
    : arena_(problem.mdp.arena),
      random_(seed),
      run_(problem.mdp, controller),
      eval_(problem),
      window_(problem) {}

void SlidingSimulation::restart_at(int vertex) {
  run_.restart_at(vertex);
  window_.clear();
}

Move SlidingSimulation::move() {
  const int choice = run_.choose();
  const Range outcomes = arena_.outcomes(choice);
  int drawn = outcomes.first;
  for (double rest = random_.uniform(); drawn + 1 < outcomes.last; ++drawn) {
    if ((rest -= arena_.probability[drawn]) < 0) break;
  }
  surprise_ = largest_surprise_ = 0;
  if (outcomes.size() > 1) {
    const std::span<const double> scores = run_.outcome_scores(choice);
    double expected = 0;
    for (const int o : outcomes) expected += arena_.probability[o] * scores[o - outcomes.first];
    if (std::isfinite(expected)) {
      surprise_ = scores[drawn - outcomes.first] - expected;
      for (const double score : scores)
        largest_surprise_ = std::max(largest_surprise_, std::abs(score - expected));
    }
  }
  run_.advance(drawn);
  const Move taken{choice, arena_.target[drawn], arena_.probability[drawn], arena_.own_row(drawn)};
  window_.push(choice, taken.pay_row());
  return taken;
}

SimulatedStep SlidingSimulation::step() {
  SimulatedStep step{.pair = run_.vertex()};
  step.move = move();
  if (!window_.full()) return step;
  step.means = window_.means();
  step.eval = window_.value(eval_);
  return step;
}

}  // namespace winmp
