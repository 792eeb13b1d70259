#include <gtest/gtest.h>

#include "search/gradient/parameters.hpp"
#include "support/random_models.hpp"
#include "window/gradient/objective.hpp"

namespace winmp {
namespace {

void check_gradient(const Problem& problem, int budget_mib, Random& random) {
  const Region region = reachable_region(problem.mdp.arena, {});
  const Plan plan = compile_within(problem, region, 100);
  std::vector<int> memory(region.vertex.size(), problem.memory);
  memory[0] = 1;
  Objective objective(region.arena, plan, memory, budget_mib);
  Parameters parameters(region.arena, objective.graph());
  parameters.assign({}, 1, random);
  std::vector<double> by_move(objective.graph().target.size());
  const auto value = [&](Precision precision = Precision::kDouble) {
    return objective.evaluate(parameters.probabilities(), by_move, precision);
  };
  std::vector<double> single;
  std::vector<double> gradient;
  const double rough = value(Precision::kSingle);
  parameters.pull_back(by_move, single);
  const double scale = 1 + std::abs(value());
  parameters.pull_back(by_move, gradient);
  EXPECT_NEAR(rough, value(), 1e-4 * scale);
  for (int trial = 0; trial < 4; ++trial) {
    const int i = random.below(static_cast<int>(gradient.size()));
    parameters.logits()[i] += 1e-5;
    const double above = value();
    parameters.logits()[i] -= 2e-5;
    const double below = value();
    parameters.logits()[i] += 1e-5;
    EXPECT_NEAR(gradient[i], (above - below) / 2e-5, 1e-7 * scale);
    EXPECT_NEAR(single[i], gradient[i], 1e-4 * scale);
  }
}

TEST(Gradient, MatchesFiniteDifferences) {
  for (const int seed : Range{0, 56}) {
    SCOPED_TRACE(seed);
    Random random(seed);
    check_gradient(
        samples::problem_of(samples::random_mdp(random, {.payoff_range = seed % 5 == 0 ? 3000 : 4}),
                            samples::evals()[seed % 8], 1 + random.below(seed % 5 == 0 ? 4 : 9),
                            1 + seed % 7),
        100, random);
  }
}

TEST(Gradient, FollowsWindowFunctionsAndOutcomesThatPay) {
  for (const int seed : Range{0, 18}) {
    SCOPED_TRACE(seed);
    Random random(seed);
    check_gradient(
        samples::problem_of(samples::random_mdp(random, {.outcomes_pay = true}),
                            samples::window_evals()[seed % 6], 2 + seed % 5, 1 + seed % 4),
        100, random);
  }
}

TEST(Gradient, HoldsWhenLayersAreRecomputed) {
  Random random(1);
  check_gradient(samples::two_states(150, 3), 1, random);
}

}  // namespace
}  // namespace winmp
