#include "analysis/simulation.hpp"

namespace winmp {

const Move& random_move(const Strategy& strategy, int pair, Random& random) {
  double rest = random.uniform();
  for (const Move& move : strategy.moves_of(pair)) {
    rest -= move.probability;
    if (rest < 0) return move;
  }
  return strategy.moves_of(pair).back();
}

Simulation::Simulation(const Problem& problem, const Strategy& strategy, std::uint64_t seed)
    : strategy_(strategy), random_(seed), pair_(strategy.start), eval_(problem), window_(problem) {}

void Simulation::restart_at(int pair) {
  pair_ = pair;
  window_.clear();
}

SimulatedStep Simulation::step() {
  SimulatedStep step{pair_, random_move(strategy_, pair_, random_)};
  pair_ = step.move.to;
  window_.push(step.move.choice, step.move.pay_row());
  if (window_.full()) {
    step.means = window_.means();
    step.eval = window_.value(eval_);
  }
  return step;
}

}  // namespace winmp
