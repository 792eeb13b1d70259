#include "window/evaluate.hpp"

#include <gmock/gmock.h>

#include "model/stop.hpp"
#include "support/listed_windows.hpp"
#include "support/random_models.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::array kEngines = {Engine::kCompiled, Engine::kPaper, Engine::kDfs};

// One vertex, with a loop for each "x y" given.
Problem loops(const std::vector<std::string>& pays, const std::string& eval, int window) {
  MdpBuilder builder({"x", "y"});
  builder.add_vertex({"a", VertexKind::kActions});
  for (const std::string& pay : pays) {
    const std::size_t space = pay.find(' ');
    builder.add_choice(std::vector<Outcome>{{0}}, pay,
                       std::vector{Number::parse(pay.substr(0, space)).value(),
                                   Number::parse(pay.substr(space)).value()});
  }
  return samples::problem_of(std::move(builder), eval, window);
}

// Takes the first loops with these probabilities.
Strategy mixing(const std::vector<double>& probabilities) {
  Strategy strategy;
  for (const double p : probabilities)
    strategy.moves.push_back({static_cast<int>(strategy.moves.size()), 0, p});
  strategy.end_pair({0, 0});
  return strategy;
}

void require(Problem& problem, const std::string& text) {
  problem.requirements.push_back(Requirement::parse(text, {"x", "y"}, {{"d", problem.window}}));
}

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

TEST(Evaluate, ReadsWindowFunctionsAndOutcomesThatPay) {
  for (const int seed : Range{0, 90}) {
    Random random(seed);
    const Problem problem = samples::problem_of(
        samples::random_mdp(random, {.chance = seed % 7 > 0,
                                     .connected = seed % 4 > 0,
                                     .payoff_range = seed % 5 == 0 ? 5000 : 4,
                                     .outcomes_pay = true}),
        samples::window_evals()[seed % 6], 2 + random.below(3), 1 + random.below(2));
    const Strategy strategy = samples::random_strategy(problem, random);
    double expected = 0;
    for (const samples::ListedWindow& window :
         samples::listed_windows(problem, strategy, evaluate(problem, strategy).frequency))
      expected += window.probability * samples::value_on(problem, problem.eval, window.rows);
    for (const Engine engine : kEngines) {
      EXPECT_NEAR(evaluate(problem, strategy, {engine}).value, expected,
                  1e-10 * (1 + std::abs(expected)))
          << seed;
    }
  }
}

TEST(Evaluate, KeepsItsDigitsAtAnyScale) {
  struct Case {
    std::vector<std::string> pays;
    std::string eval;
    double value;  // At d = 2, when the first two loops are equally likely.
  };
  const std::vector<Case> cases = {
      {{"1000000.3 1000000.2", "1000000.5 1000000.4"}, "(x - y > 0.1) + (x > 1000000.5)", 0},
      {{"1000000.3 1000000.2", "1000000.5 1000000.4"}, "floor(10 * (x - y)) + x * y - y * x", 1},
      {{"1e12 0", "1000000000000.1 0"}, "x - 1e12", 0.05},
      {{"1e12 0", "1000000000000.1 0"}, "abs(x) + abs(y) - 1e12", 0.05},
      {{"1.2345678901234 0", "1.2345678901234 1"}, "x >= 1.2345678901234 ? 0 : 1", 0},
      {{"1234.5678901234567 0", "1234.5678901234567 1"}, "1234.5678901234567 - x != 0", 0},
      {{"0.9 0", "1.5 0", "-1e30 0"}, "-x", -1.2},
      {{"1.23456789012e-12 0", "0 0", "1e300 0"}, "abs(x) + highest(x)", 1.25 * 1.23456789012e-12},
      {{"1e-12 1", "1e30 1"}, "x < 1 ? x : 0", 0.25e-12},
      {{"1 0.1", "2 0.3"}, "1e30 * (1 - (x < 5)) + y", 0.2},
      {{"1 0.1", "2 0.3"}, "1e-200 * abs(x) + 1e-200 * y", 1.7e-200}};
  for (const auto& [pays, eval, value] : cases) {
    for (const Engine engine : kEngines) {
      EXPECT_NEAR(evaluate(loops(pays, eval, 2), mixing({0.5, 0.5}), {engine}).value, value,
                  1e-12 * std::abs(value))
          << eval;
    }
  }
  EXPECT_EQ(evaluate(loops(cases[0].pays, cases[0].eval, 2), mixing({0.3, 0.7})).global_value, 0);
}

TEST(Evaluate, RefusesFiniteTermsWhoseSumIsNot) {
  for (const char* eval : {"1e308 * abs(x) + 1e308 * abs(y)", "1e308 * x + 1e308 * abs(y)",
                           "(1e99 * exp(481 * x) + 1e99 * exp(481 * y)) * 2 / 4",
                           "1 / lowest(y, 2) + 1 / (total(x) - 3)"}) {
    const Problem problem = loops({"1 1", "0.5 1"}, eval, 3);
    const auto refused = ThrowsMessage<Error>(HasSubstr("not finite"));
    EXPECT_THAT([&] { check_eval_is_finite(problem); }, refused) << eval;
    for (const Engine engine : kEngines) {
      EXPECT_THAT([&] { evaluate(problem, mixing({0.5, 0.5}), {engine}); }, refused) << eval;
      EXPECT_THAT([&] { evaluate(problem, mixing({1}), {engine}); }, refused) << eval;
    }
  }
}

TEST(Evaluate, StopsWhenAsked) {
  const Problem problem = loops({"0 1", "1 0", "37 5"}, "abs(x - 9)", 20'000);
  const StopScope scope([] { return false; });
  EXPECT_THROW(evaluate(problem, mixing({0.5, 0.25, 0.25})), Stopped);
}

TEST(Requirements, AreMeasuredOnTheWindowsThatCanOccur) {
  int met = 0;
  for (const int seed : Range{0, 80}) {
    Random random(seed);
    Problem problem = samples::problem_of(
        samples::random_mdp(random, {.connected = seed % 3 == 0, .outcomes_pay = true}), "0", 3);
    require(problem, seed % 2 == 0 ? "always(total(x, 2) <= 3)" : "always(highest(y) - x < 3)");
    require(problem, "average(lowest(y, 2) + x) >= 2");
    const Strategy strategy = samples::random_strategy(problem, random);
    std::array<double, 2> measured{};
    for (const samples::ListedWindow& window :
         samples::listed_windows(problem, strategy, evaluate(problem, strategy).frequency)) {
      for (const int i : {0, 1}) {
        measured[i] += window.probability *
                       samples::value_on(problem, problem.requirements[i].measure, window.rows);
      }
    }
    const Strategy reached = reachable_part(strategy, strategy.start);
    bool from_start = true;
    for (const samples::ListedWindow& window :
         samples::listed_windows(problem, reached, std::vector<double>(reached.size(), 1)))
      from_start &= samples::value_on(problem, problem.requirements[0].measure, window.rows) == 0;
    met += measured[0] == 0 ? 1 : 0;
    for (const Engine engine : kEngines) {
      const std::vector<RequirementCheck> checks = check_requirements(problem, strategy, {engine});
      for (const int i : {0, 1}) EXPECT_NEAR(checks[i].measured, measured[i], 1e-12) << seed;
      EXPECT_EQ(checks[0].met, measured[0] == 0) << seed;
      EXPECT_EQ(checks[0].from_start, from_start) << seed;
      EXPECT_EQ(checks[1].met, measured[1] > 2 - 1e-10) << seed;
    }
  }
  EXPECT_GT(met, 10);
}

TEST(Requirements, AreBrokenByAWindowTooRareForADouble) {
  Problem problem = loops({"0 0", "1 0"}, "0", 4);
  require(problem, "always(total(x) < 4)");
  require(problem, "average(x) <= 0");
  for (const Engine engine : kEngines) {
    const Evaluation found = evaluate(problem, mixing({1, 1e-100}), {engine});
    EXPECT_EQ(found.requirements[0].measured, 0);
    EXPECT_FALSE(found.requirements[0].met);
    EXPECT_FALSE(found.requirements[1].met);
  }
}

TEST(Requirements, NameThemselvesWhenNotFinite) {
  Problem problem = loops({"0 0", "1 0"}, "0", 4);
  require(problem, "average(1 / highest(x, 2)) <= 3");
  EXPECT_THAT([&] { check_eval_is_finite(problem); },
              ThrowsMessage<Error>(HasSubstr("3\" is not finite on a window that can occur, with "
                                             "highest(x, 2) = 0")));
}

TEST(Plan, GivesAShortWindowAShortTable) {
  const Problem problem = loops({"0 1", "1 0"}, "abs(total(x, 3) - 1) + mean(y, 1)^2 + x", 50'000);
  const Plan plan = compile_within(problem, reachable_region(problem.mdp.arena, {}), 1);
  ASSERT_EQ(plan.tables.size(), 1);
  EXPECT_EQ(plan.tables[0].window, 3);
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
