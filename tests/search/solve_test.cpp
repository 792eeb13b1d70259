#include "search/solve.hpp"

#include <gtest/gtest.h>

#include <map>

#include "model/error.hpp"
#include "support/random_models.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

void expect_legal(const Problem& problem, const Solution& solution) {
  const Arena& arena = problem.mdp.arena;
  const Strategy& strategy = solution.strategy;
  const int first = strategy.pairs[strategy.start].vertex;
  EXPECT_EQ(first, problem.mdp.initial.value_or(first));
  for (const int pair : Range{0, strategy.size()}) {
    EXPECT_LT(strategy.pairs[pair].memory, solution.memory);
    std::map<int, double> of_choice;
    std::map<std::pair<int, int>, double> of_outcome;
    for (const Move& move : strategy.moves_of(pair)) {
      of_choice[move.choice] += move.probability;
      of_outcome[{move.choice, strategy.pairs[move.to].vertex}] += move.probability;
    }
    double total = 0;
    for (const int c : arena.choices(strategy.pairs[pair].vertex)) {
      total += of_choice[c];
      for (const int o : arena.outcomes(c)) {
        EXPECT_NEAR((of_outcome[{c, arena.target[o]}]), of_choice[c] * arena.probability[o], 1e-12);
      }
    }
    EXPECT_NEAR(total, 1, 1e-12);
  }
  EXPECT_NEAR(solution.value, evaluate(problem, strategy, {Engine::kPaper}).value, 1e-9);
}

TEST(Solve, StrategiesAreLegalAndBoundsHold) {
  for (const int seed : Range{0, 48}) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = samples::problem_of(
        samples::random_mdp(random,
                            {.vertices = 6, .chance = seed % 5 > 0, .connected = seed % 3 == 0}),
        samples::evals()[seed % 8], 1 + random.below(4), 1 + random.below(2));
    if (random.below(2) == 0) problem.mdp.initial = 0;
    const Solution exact = solve(problem, {.method = Method::kExact});
    expect_legal(problem, exact);
    EXPECT_TRUE(exact.optimal);
    for (const Method method : {Method::kAuto, Method::kGradient, Method::kPaper}) {
      const Solution found = solve(problem, {.method = method, .steps = 40, .restarts = 1});
      expect_legal(problem, found);
      EXPECT_GE(found.value, exact.value - 1e-9);
      EXPECT_LE(found.lower_bound.value_or(exact.value), exact.value + 1e-9);
    }
  }
}

TEST(Solve, MatchesThePapersExampleForEachMemory) {
  const std::vector<double> known = {1.4351, 0.9413, 0.6950, 0.5284, 0.3949, 0.2688, 0.125 + 1e-12};
  for (const int memory : {1, 2, 3, 7})
    EXPECT_LE(solve(samples::two_states(8, memory)).value, known[memory - 1]);
  EXPECT_EQ(solve(samples::two_states(8, 1), {.method = Method::kExact}).memory, 7);
}

TEST(Solve, ProvesTheOptimumOfRings) {
  for (const auto& [size, window] : {std::pair{2, 2}, {6, 8}, {10, 12}, {4, 16}}) {
    const Solution solution =
        solve(samples::ring(size, window, samples::ring_memory(size, window)));
    EXPECT_NEAR(solution.value, 0, 1e-12);
    EXPECT_TRUE(solution.optimal);
  }
}

TEST(Solve, MoreMemoryIsNeverWorseAndThreadsDoNotMatter) {
  Random random(3);
  Problem problem = samples::problem_of(samples::random_mdp(random), samples::evals()[1], 5);
  double before = 1e9;
  for (problem.memory = 1; problem.memory <= 3; ++problem.memory) {
    const double value = solve(problem, {.steps = 60, .restarts = 4, .threads = 1}).value;
    EXPECT_EQ(value, solve(problem, {.steps = 60, .restarts = 4, .threads = 3}).value);
    EXPECT_LE(value, before + 1e-12);
    before = value;
  }
}

TEST(Solve, ThePapersMethodTakesExactlyItsSteps) {
  const Solution solution =
      solve(samples::two_states(8, 2), {.method = Method::kPaper, .steps = 70, .restarts = 3});
  EXPECT_EQ(solution.steps, 210);
  EXPECT_FALSE(solution.lower_bound);
}

TEST(Solve, ACancelledSearchStillGivesAStrategy) {
  const Problem problem = samples::two_states(8, 2);
  const Solution solution = solve(problem, {}, [](const Progress&) { return false; });
  EXPECT_EQ(solution.stop_reason, StopReason::kCancelled);
  expect_legal(problem, solution);
}

TEST(Solve, RefusesWhatDoesNotFitTheBudget) {
  EXPECT_THROW(solve(samples::ring(20, 20, 1), {.method = Method::kExact, .memory_budget_mib = 4}),
               Error);
  EXPECT_THROW(solve(samples::ring(20, 20, 50), {.method = Method::kPaper, .memory_budget_mib = 4}),
               Error);
}

}  // namespace
}  // namespace winmp
