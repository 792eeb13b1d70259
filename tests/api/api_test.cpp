#include "api/api.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "model/mdp_builder.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Rest pays 0 and work 3, and either may follow either. Working one step in three is perfect.
Problem shifts() {
  MdpBuilder builder({"load"});
  for (const int pay : {0, 3}) {
    builder.add_vertex({.id = pay == 0 ? "rest" : "work"}, std::array{Number{pay}});
    for (const int next : {0, 1}) builder.add_choice(std::array{Outcome{next}});
  }
  Problem problem;
  problem.mdp = std::move(builder).build();
  problem.eval = Expression::parse("abs(load - 1)", {"load"}, {});
  problem.window = 3;
  problem.memory = 2;
  return problem;
}

Strategy alternate() {
  return {.pairs = {{0, 0}, {1, 0}}, .first_move = {0, 1, 2}, .moves = {{1, 1, 1}, {2, 0, 1}}};
}

TEST(Api, SolvesAProblemBuiltByHand) {
  const api::Report report = api::solve(shifts());
  EXPECT_EQ(report.solution.value, 0);
  EXPECT_TRUE(report.solution.optimal);
  EXPECT_NEAR(report.evaluation.mean_payoff[0], 1, 1e-12);
  ASSERT_EQ(report.histograms.eval.bins.size(), 1);
}

TEST(Api, SolvesWithACallersOwnDecomposition) {
  Problem problem = shifts();
  problem.eval = {};
  // Choices 2 and 3 are those of work. A window is bad unless it has exactly two of them.
  problem.decomposition = Decomposition{
      .empty = {0},
      .extend = [](std::span<Sum> worked, int choice) { worked[0] += choice >= 2 ? 1 : 0; },
      .value = [](std::span<const Sum> worked) { return worked[0] == 2 ? 0.0 : 1.0; }};
  const api::Report report = api::solve(problem);
  EXPECT_NEAR(report.solution.value, 0, 1e-12);
  EXPECT_NEAR(report.evaluation.mean_payoff[0], 2, 1e-9);
}

TEST(Api, EvaluatesAStrategy) {
  // The windows have the means 1 and 2 in turn.
  EXPECT_NEAR(api::evaluate(shifts(), alternate()).solution.value, 0.5, 1e-12);
}

TEST(Api, RefusesAnIncompleteProblem) {
  const auto refuses = [](void (*spoil)(Problem&), const char* words) {
    Problem problem = shifts();
    spoil(problem);
    EXPECT_THAT([&] { api::solve(problem); }, ThrowsMessage<Error>(HasSubstr(words)));
  };
  refuses([](Problem& p) { p.window = 0; }, "window is 0");
  refuses([](Problem& p) { p.memory = limits::kMemory + 1; }, "memory is");
  refuses([](Problem& p) { p.mdp = {}; }, "no vertices");
  refuses([](Problem& p) { p.eval = {}; }, "no Eval");
  refuses([](Problem& p) { p.eval = Expression::parse("b", {"a", "b"}, {}); }, "more payoffs");
  refuses([](Problem& p) { p.decomposition.emplace(); }, "both of its functions");
}

TEST(Api, RefusesAnIllegalStrategy) {
  const auto refuses = [](void (*spoil)(Strategy&), const char* words) {
    Strategy strategy = alternate();
    spoil(strategy);
    EXPECT_THAT([&] { api::evaluate(shifts(), strategy); }, ThrowsMessage<Error>(HasSubstr(words)));
  };
  refuses([](Strategy& s) { s.start = 2; }, "does not exist");
  refuses([](Strategy& s) { s.moves[0].choice = 2; }, "another vertex");
  refuses([](Strategy& s) { s.moves[0].to = 0; }, "own probabilities");
  refuses([](Strategy& s) { s.moves[0].probability = 0.5; }, "sum to 0.5");
  refuses([](Strategy& s) { s.moves[0].probability = NAN; }, "not positive");
}

TEST(Api, ChecksASolutionAgain) {
  Solution solution;
  solution.strategy = alternate();
  solution.value = 7;
  EXPECT_NEAR(api::report(shifts(), solution, {}).solution.value, 0.5, 1e-12);
  solution.strategy.pairs[0].memory = 2;
  EXPECT_THAT([&] { api::report(shifts(), solution, {}); },
              ThrowsMessage<Error>(HasSubstr("more memory")));
}

TEST(Api, DescribesWhatIsKnownOfAPlace) {
  EXPECT_EQ(api::describe("Bad.", {3, 7}, "a.json"), "a.json:3:7: Bad.");
  EXPECT_EQ(api::describe("Bad.", {3, 7}), "line 3, column 7: Bad.");
  EXPECT_EQ(api::describe("Bad.", {}, "a.json"), "a.json: Bad.");
  EXPECT_EQ(api::describe("Bad.", {}), "Bad.");
}

}  // namespace
}  // namespace winmp
