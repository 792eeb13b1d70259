#include "policy/run.hpp"

#include "model/stop.hpp"
#include "policy/steps.hpp"

namespace winmp {
namespace {

constexpr int kSampledRuns = 10;
constexpr int kSampledWindows = 4'000;  // In each run.
constexpr int kSettlingSteps = 500;     // Before them.

}  // namespace

Run::Run(const Mdp& mdp, const Strategy& strategy)
    : mdp_(mdp), moves_(&strategy), pair_(strategy.start) {
  list_options();
}

Run::Run(const Mdp& mdp, const SlidingController& controller)
    : mdp_(mdp), sliding_(std::in_place, mdp, controller) {
  list_options();
}

Run::Run(const Mdp& mdp, const AnyStrategy& strategy)
    : Run(strategy.sliding ? Run(mdp, *strategy.sliding) : Run(mdp, strategy.moves)) {}

Pair Run::at() const { return sliding_ ? Pair{sliding_->vertex(), 0} : moves_->pairs[pair_]; }

void Run::list_options() {
  options_.clear();
  if (sliding_) {
    const Arena& arena = mdp_.arena;
    const int choice = sliding_->choose();
    for (const int o : arena.outcomes(choice)) {
      options_.push_back(
          {at(), {arena.target[o], 0}, choice, pay_row(arena, choice, o), arena.probability[o]});
    }
    return;
  }
  for (const Move& move : moves_->moves_of(pair_))
    options_.push_back(
        {at(), moves_->pairs[move.to], move.choice, move.pay_row(), move.probability});
}

int Run::draw(Random& random) const {
  double rest = random.uniform();
  int option = 0;
  while (option + 1 < std::ssize(options_) && (rest -= options_[option].probability) >= 0) ++option;
  return option;
}

RunStep Run::take(int option) {
  const RunStep step = options_[option];
  if (sliding_) {
    sliding_->advance(mdp_.arena.first_outcome[step.choice] + option);
  } else {
    pair_ = moves_->moves_of(pair_)[option].to;
  }
  list_options();
  return step;
}

std::vector<std::vector<RunStep>> sample_long_run(const Run& fresh, int window) {
  Random random(1);
  std::vector<std::vector<RunStep>> runs(kSampledRuns);
  for (std::vector<RunStep>& steps : runs) {
    Run run = fresh;
    for (int t = -kSettlingSteps; t < kSampledWindows + window - 1; ++t) {
      if (t % kSettlingSteps == 0) throw_if_stopped();
      const RunStep step = run.take(run.draw(random));
      if (t >= 0) steps.push_back(step);
    }
  }
  return runs;
}

}  // namespace winmp
