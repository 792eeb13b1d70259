#include "window/evaluate.hpp"

#include <gtest/gtest.h>

#include "support/random_models.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

// A passes through `count` memory states, staying in each with probability `stay`, and then B.
double staircase(int count, double stay) {
  Strategy strategy;
  for (const int m : Range{0, count}) {
    if (stay > 0) strategy.moves.push_back({0, m, stay});
    strategy.moves.push_back({m + 1 == count ? 1 : 0, m + 1, 1 - stay});
    strategy.end_pair({0, m});
  }
  strategy.moves.push_back({2, 0, 1});
  strategy.end_pair({1, 0});
  return evaluate(samples::two_states(8, count), strategy).value;
}

TEST(Evaluate, GivesTheValuesOfFigureOne) {
  EXPECT_NEAR(staircase(1, 0), 3.5, 1e-12);
  EXPECT_NEAR(staircase(1, 0.73), 1.43531, 1e-5);
  EXPECT_NEAR(staircase(2, 0), 2, 1e-12);
  EXPECT_NEAR(staircase(2, 0.55), 0.941165851403, 1e-11);
  EXPECT_NEAR(staircase(7, 0), 0.125, 1e-12);
}

TEST(Evaluate, TheThreeEnginesAgree) {
  for (const int seed : Range{0, 120}) {
    Random random(seed);
    const Problem problem = samples::problem_of(
        samples::random_mdp(random,
                            {.connected = seed % 3 > 0, .payoff_range = seed % 5 == 0 ? 5000 : 4}),
        samples::evals()[seed % 8], 1 + random.below(5), 1 + random.below(2));
    const Strategy strategy = samples::random_strategy(problem, random);
    const double value = evaluate(problem, strategy, {Engine::kDfs}).value;
    for (const Engine engine : {Engine::kCompiled, Engine::kPaper}) {
      EXPECT_NEAR(evaluate(problem, strategy, {engine}).value, value, 1e-10 * (1 + std::abs(value)))
          << seed;
    }
  }
}

TEST(Evaluate, TakesACallersOwnDecomposition) {
  Random random(1);
  Problem problem = samples::problem_of(samples::random_mdp(random), "abs(y - 1)", 4);
  const Strategy strategy = samples::random_strategy(problem, random);
  const double expected = evaluate(problem, strategy).value;
  problem.decomposition = {
      {0},
      [&](std::span<Sum> sum, int choice) { sum[0] += problem.mdp.payoffs[1].units[choice]; },
      [](std::span<const Sum> sum) { return 1 + std::abs(static_cast<double>(sum[0]) / 4 - 1); }};
  EXPECT_NEAR(evaluate(problem, strategy).value, 1 + expected, 1e-12);
}

TEST(Plan, NeedsNoMoreThanThePapersRepresentatives) {
  Random random(2);
  const Problem problem =
      samples::problem_of(samples::random_mdp(random, {.vertices = 30, .payoff_range = 40}),
                          "y >= 3 && y <= 5 ? 0 : 1", 5);
  const Plan plan = compile_within(problem, reachable_region(problem.mdp.arena, {}), 100);
  for (const int t : Range{0, 6}) EXPECT_LE(plan.tables.at(0).width(t, 0), 27);
}

}  // namespace
}  // namespace winmp
