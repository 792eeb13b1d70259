#include "analysis/simulation.hpp"

namespace winmp {

Simulation::Simulation(const Problem& problem, const Strategy& strategy, std::uint64_t seed)
    : problem_(problem),
      strategy_(strategy),
      random_(seed),
      pair_(strategy.start),
      sums_(problem.mdp.payoffs.size()) {}

void Simulation::restart_at(int pair) {
  pair_ = pair;
  window_.clear();
  sums_.assign(sums_.size(), 0);
}

SimulatedStep Simulation::step() {
  SimulatedStep step{.pair = pair_};
  double rest = random_.uniform();
  for (const Move& move : strategy_.moves_of(pair_)) {
    step.move = move;
    rest -= move.probability;
    if (rest < 0) break;
  }
  pair_ = step.move.to;

  const std::vector<Payoff>& payoffs = problem_.mdp.payoffs;
  window_.push_back(step.move.choice);
  for (std::size_t i = 0; i < payoffs.size(); ++i) sums_[i] += payoffs[i].units[window_.back()];
  if (std::ssize(window_) < problem_.window) return step;
  for (std::size_t i = 0; i < payoffs.size(); ++i) {
    step.means.push_back(payoffs[i].mean(sums_[i], problem_.window));
    sums_[i] -= payoffs[i].units[window_.front()];
  }
  if (const std::optional<Decomposition>& own = problem_.decomposition) {
    std::vector<Sum> representative = own->empty;
    for (const int choice : window_) own->extend(representative, choice);
    step.eval = own->value(representative);
  } else {
    step.eval = problem_.eval(step.means);
  }
  window_.pop_front();
  return step;
}

}  // namespace winmp
