// Models that are long, stiff or oddly scaled, and ordinary ones on which a search could stall.
#include <gtest/gtest.h>

#include "api/api.hpp"
#include "search/gradient/descent.hpp"
#include "search/schedule.hpp"
#include "search/shared/assembly.hpp"
#include "support/grids.hpp"

namespace winmp {
namespace {

// Builds a model over the payoff x, at d = 1.
class Sketch {
 public:
  Sketch& vertex() {
    builder_.add_vertex({std::to_string(vertices_++), VertexKind::kActions});
    return *this;
  }
  Sketch& choice(double pay, const std::vector<Outcome>& outcomes) {
    builder_.add_choice(outcomes, std::to_string(choices_++),
                        std::vector<Number>{Number::from_double(pay), {}});
    return *this;
  }
  Problem problem(const std::string& eval = "x", std::optional<int> initial = 0) {
    Problem built = samples::problem_of(std::move(builder_), eval, 1);
    built.mdp.initial = initial;
    return built;
  }

 private:
  MdpBuilder builder_{{"x", "y"}};
  int vertices_ = 0;
  int choices_ = 0;
};

void expect_proved(const Problem& problem, double optimum) {
  for (const Method method : {Method::kAuto, Method::kExact}) {
    const Solution found = api::solve(problem, {.method = method}).solution;
    EXPECT_NEAR(found.value, optimum, 1e-10 * std::abs(optimum));
    EXPECT_TRUE(found.optimal);
  }
}

TEST(Extremes, ALongLadderOfEndComponents) {
  for (const double up : {0.9, 0.1}) {
    constexpr int kRungs = 1500;
    Sketch ladder;
    for (const int v : Range{0, kRungs})
      ladder.vertex().choice(1, {{v}}).choice(1, {{v + 1, up}, {std::max(v - 1, 0), 1 - up}});
    ladder.vertex().choice(0, {{kRungs + 1, 0.5}, {kRungs + 2, 0.5}});
    ladder.vertex().choice(0, {{kRungs + 1}}).vertex().choice(1.5, {{kRungs + 2}});
    expect_proved(ladder.problem(), 0.75);
  }
}

TEST(Extremes, AGainThatOnlyRetriesAddUp) {
  for (const int tries : {5, 12}) {
    Sketch retry;
    retry.vertex().choice(10, {{0}}).choice(10, {{1}});
    for (const int v : Range{1, tries + 1}) retry.vertex().choice(10, {{0, 0.999}, {v + 1, 0.001}});
    retry.vertex().choice(0, {{tries + 1}});
    expect_proved(retry.problem(), 0);
  }
}

TEST(Extremes, ACorridorThatPaysOnlyAtItsEnd) {
  constexpr int kLength = 3000;
  Random random(1);
  const std::vector<int> place = samples::shuffled(kLength + 1, random);
  std::vector<int> step(place.size());
  for (const int i : Range{0, kLength + 1}) step[place[i]] = i;
  Sketch corridor;
  for (const int i : step) {
    corridor.vertex().choice(i < kLength ? 1 : -1000, {{place[0]}});
    if (i < kLength) corridor.choice(1.001, {{place[i + 1]}});
  }
  expect_proved(corridor.problem(), (1.001 * kLength - 1000) / (kLength + 1));
}

// Staying at vertex 1 has the shares 1e-9 : 1 : 1e-18.
TEST(Extremes, TheLastVertexIsRare) {
  Sketch model;
  model.vertex().choice(4, {{1, 1 - 1e-9}, {2, 1e-9}});
  model.vertex().choice(6, {{1, 1 - 1e-9}, {0, 1e-9}}).choice(8, {{2, 1 - 1e-9}, {0, 1e-9}});
  model.vertex().choice(7, {{0}});
  expect_proved(model.problem(), 6 - 2e-9);
}

TEST(Extremes, TwoDeepWells) {
  constexpr int kLast = 801;
  Sketch wells;
  for (const int v : Range{0, kLast + 1}) {
    const double up = 2 * v < kLast ? 0.1 : 0.9;
    wells.vertex().choice(2 * v < kLast ? 0 : 1,
                          {{std::min(v + 1, kLast), up}, {std::max(v - 1, 0), 1 - up}});
  }
  expect_proved(wells.problem(), 0.5);
}

// A dense part is left only by two edges of 1e-14 and 3e-14, for the payoffs 0 and -1.
TEST(Extremes, AWeakLinkOutOfADensePart) {
  constexpr int kSize = 600;
  Sketch model;
  model.vertex().choice(0, {{1}}).choice(0, {{4}});
  for (const int v : {1, 2, 3}) model.vertex().choice(v == 1 ? -0.5 : v == 2 ? 0 : -1, {{v}});
  Random random(2);
  const std::vector<int> first = samples::shuffled(kSize, random);
  const std::vector<int> second = samples::shuffled(kSize, random);
  for (const int v : Range{0, kSize}) {
    std::vector<Outcome> outcomes{
        {4 + (v + 1) % kSize, 0.5}, {4 + first[v], 0.25}, {4 + second[v], 0.25}};
    if (v < 2) outcomes.push_back({2 + v, v == 0 ? 1e-14 : 3e-14});
    model.vertex().choice(0, outcomes);
  }
  const Solution found = api::solve(model.problem()).solution;
  EXPECT_NEAR(found.value, -0.75, 1e-10);
  EXPECT_LE(*found.lower_bound, -0.75 + 1e-10);
}

TEST(Extremes, AHugePenaltyThatIsNeverPaid) {
  Sketch model;
  model.vertex()
      .choice(1, {{0}})
      .choice(0.9, {{0, 0.5}, {1, 0.5}})
      .choice(-1e30, {{0}})
      .choice(5, {{2}});
  model.vertex().choice(1.5, {{0}}).choice(-1e30, {{1}});
  model.vertex().choice(-1e30, {{0}});
  expect_proved(model.problem("-x"), -1.1);
}

// The payoffs of 3e9 cancel in every window, but for a quarter in every other one.
TEST(Extremes, StepsThatCancelWithinEachWindow) {
  Sketch model;
  model.vertex().choice(3e9, {{1, 0.5}, {2, 0.5}});
  model.vertex().choice(-3e9, {{0}});
  model.vertex().choice(-3e9 + 0.25, {{0}});
  Problem problem = model.problem("1e-5 * x");
  problem.window = 2;
  EXPECT_NEAR(api::solve(problem).solution.value, 1e-5 / 16, 1e-18);
}

// Staying pays nothing, and the round trip pays 0.3 - 0.3.
TEST(Extremes, AnOptimumOfZeroThatALotteryTies) {
  Sketch model;
  model.vertex().choice(0, {{0}}).choice(0.3, {{1, 0.3}, {0, 0.7}});
  model.vertex().choice(-1, {{0}});
  for (const Method method : {Method::kAuto, Method::kExact}) {
    const Solution found = api::solve(Sketch(model).problem(), {.method = method}).solution;
    EXPECT_NEAR(found.value, 0, 1e-15);
    EXPECT_TRUE(found.optimal);
  }
}

TEST(Extremes, UnitsAndConstantsChangeNeitherSearchNorVerdict) {
  const std::string eval = "(min(x, y) > 0 ? abs(x - 1) + abs(y - 1) : 5)";
  for (const int memory : {2, 7}) {
    Problem problem = samples::two_states(8, memory);
    const Solution plain = api::solve(problem, {.restarts = 4}).solution;
    EXPECT_EQ(plain.optimal, memory == 7);
    for (const auto& [factor, constant] : {std::pair{1e-13, 0.0}, {1.0, 1e9}, {1e20, -3e20}}) {
      problem.eval =
          Expression::parse("c + f * " + eval, {"x", "y"}, {{"f", factor}, {"c", constant}});
      const Solution scaled = api::solve(problem, {.restarts = 4}).solution;
      EXPECT_NEAR((scaled.value - constant) / factor, plain.value, 1e-5);
      EXPECT_EQ(scaled.optimal, plain.optimal);
    }
  }
}

TEST(Extremes, MoreMemoryIsNoWorseBesideAVertexWithItsOwn) {
  MdpBuilder builder({"x", "y"});
  for (const int v : {0, 1}) {
    builder.add_vertex({.id = std::to_string(v), .memory = 4 * v}, samples::pay(8 - 7 * v, 0));
    for (const int to : {0, 1}) samples::add_edge(builder, to);
  }
  Problem problem = samples::problem_of(std::move(builder), "abs(x - 3) >= 0.3", 7);
  double before = kInfinity;
  for (problem.memory = 1; problem.memory <= 4; ++problem.memory) {
    const double value = api::solve(problem, {.steps = 100, .restarts = 2}).solution.value;
    EXPECT_LE(value, before);
    before = value;
  }
}

// At best a run keeps to a corner, where it leaves the paying cell for one step in nine.
TEST(Stalls, ASlipperyGridIsProvedWithoutAWindow) {
  expect_proved(samples::striped_grid(20, "-a", 1), -8.0 / 9);
}

TEST(Stalls, ASlipperyGridWithAWindow) {
  const Solution found =
      api::solve(samples::striped_grid(20, "max(0, 0.4 - a) + max(0, 0.4 - b)", 6)).solution;
  EXPECT_LE(found.value, 0.00394);
  EXPECT_LE(*found.lower_bound, found.value);
}

// Drives a search by hand, for at most so many tasks.
Solution after_tasks(const Problem& problem, const SearchOptions& options, int& tasks) {
  Search search(problem, options);
  TaskRunner runner(problem, options);
  for (; tasks > 0 && !search.done(); --tasks) search.give(runner.run(*search.take()));
  return api::report(problem, search.finish(), options).solution;
}

TEST(Stalls, ManyRoomsTakeOneTaskEach) {
  constexpr int kRooms = 300;
  Sketch hall;
  for (const int v : Range{0, 2 * kRooms}) {
    hall.vertex().choice(v / 2 == 150 ? 2 : 1, {{v ^ 1}}).choice(0, {{v, 0.5}, {v ^ 1, 0.5}});
    if (v + 2 < 2 * kRooms) hall.choice(0, {{v + 2}});
  }
  Problem problem = hall.problem("max(0, 1.5 - x)");
  problem.window = 30;
  int tasks = kRooms + 1;
  const Solution found = after_tasks(problem, {}, tasks);
  EXPECT_EQ(found.value, 0);
  EXPECT_TRUE(found.optimal);
}

TEST(Stalls, ManyComponentsShareTheirRounds) {
  constexpr int kParts = 600;
  std::vector<Outcome> lottery;
  for (const int v : Range{1, kParts + 1}) lottery.push_back({v, 1.0 / kParts});
  Sketch model;
  model.vertex().choice(0, lottery);
  for (const int v : Range{1, kParts + 1}) model.vertex().choice(1, {{v}}).choice(0, {{v}});
  Problem problem = model.problem("abs(x - 0.4)");
  problem.window = 3;
  problem.memory = 3;
  const SearchedProblem searched(problem, {});
  Schedule schedule(searched);
  TaskRunner runner(problem, {});
  int rounds = 0;
  for (std::vector<Task> tasks; !(tasks = schedule.next_round()).empty(); ++rounds) {
    for (const Task& task : tasks) schedule.take(task.head, unpack<Reply>(runner.run(pack(task))));
  }
  EXPECT_LT(rounds, 100);
  EXPECT_NEAR(Assembly(schedule.whole()).summary().value, 0.4 - 1.0 / 3, 1e-12);
}

TEST(Stalls, ASearchCanBeLeftAfterAnyTask) {
  for (const int seed : Range{0, 6}) {
    Random random(seed);
    Problem problem =
        samples::problem_of(samples::random_mdp(random, {.vertices = 7, .connected = false}),
                            samples::evals()[seed], 3);
    problem.mdp.initial = 0;
    const double optimum = api::solve(problem, {.method = Method::kExact}).solution.value;
    for (const int most : {0, 1, 2, 3, 5, 8, 13}) {
      int tasks = most;
      const Solution found =
          after_tasks(problem, {.method = Method::kGradient, .steps = 20, .restarts = 1}, tasks);
      EXPECT_NEAR(found.value, evaluate(problem, found.strategy, {Engine::kPaper}).value, 1e-9);
      EXPECT_LE(found.lower_bound.value_or(optimum), optimum + 1e-12);
      EXPECT_TRUE(!found.optimal || found.value <= optimum + 1e-9);
    }
  }
}

TEST(Stalls, ASecondThreadInsideATaskChangesNothing) {
  const Problem problem = samples::striped_grid(96, "max(0, 0.4 - a)", 3);
  const auto value = [&](int threads) {
    return api::solve(problem, {.method = Method::kPaper, .steps = 4, .threads = threads})
        .solution.value;
  };
  EXPECT_EQ(value(1), value(2));
}

TEST(Stalls, ReportingInTheMiddleOfAStepChangesNothing) {
  const Problem problem = samples::striped_grid(64, "max(0, 0.4 - a)", 3);
  const Region region = reachable_region(problem.mdp.arena, {});
  const Plan plan = compile_within(problem, region, limits::kMemoryBudgetMib);
  constexpr int kSteps = 4;
  int reports = 0;
  const auto value = [&](bool reporting) {
    Descent descent(problem, region, plan, std::vector<int>(region.vertex.size(), 1),
                    limits::kMemoryBudgetMib, {});
    Random random(1);
    descent.start({}, {}, random);
    const StopScope scope([&] {
      if (reporting && !descent.rough().empty()) ++reports;
      return true;
    });
    descent.adam(kSteps, {.rate = 0.1, .square_decay = 0.999, .stops_when_stalled = false});
    return descent.best_value();
  };
  EXPECT_EQ(value(true), value(false));
  EXPECT_GT(reports, kSteps);
}

TEST(Stalls, OtherMethodsGoOnWhereOneDoesNotFit) {
  const Problem problem = samples::striped_grid(12, "max(0, 0.4 - a) + max(0, 0.4 - b)", 6, 50);
  const Solution found =
      api::solve(problem, {.steps = 5, .restarts = 1, .memory_budget_mib = 3}).solution;
  ASSERT_EQ(found.notes.size(), 1);
  EXPECT_TRUE(found.notes[0].starts_with("Left out: gradient search, K = ")) << found.notes[0];
  EXPECT_NEAR(found.value, evaluate(problem, found.strategy).value, 1e-9);
}

}  // namespace
}  // namespace winmp
