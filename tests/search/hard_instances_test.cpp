// The cycle search against trying every walk, and on models with a planted solution: the paper's
// three reductions, and closed walks in random graphs.
#include <gtest/gtest.h>

#include "search/cycles/cycle_search.hpp"
#include "search/solve.hpp"
#include "support/listed_windows.hpp"
#include "support/random_models.hpp"

namespace winmp {
namespace {

using Pay = std::vector<Number>;

using samples::diamonds;

// The cycle search alone, with or without tables.
Candidate cycle_of(const Problem& problem, bool tables, double work, double target = -kInfinity,
                   std::uint64_t seed = 1) {
  CycleSearch search(problem, reachable_region(problem.mdp.arena, {}), [&](const Region& region) {
    return tables ? compile(problem, region, true, {.most_bytes = 1e8}) : std::nullopt;
  });
  return search.find(
      {std::vector<int>(problem.mdp.vertices.size(), problem.memory), work, target, seed});
}

// The least value of the closed walks with `lengths` steps that keep within the memory and break
// no requirement, by trying them all.
double best_walk(const Problem& problem, Range lengths) {
  const Arena& arena = problem.mdp.arena;
  double best = kInfinity;
  std::vector<int> walk;
  std::vector<int> visits(arena.vertex_count());
  const auto average = [&](const Expression& expression) {
    double sum = 0;
    for (std::size_t first = 0; first < walk.size(); ++first) {
      std::vector<int> rows;
      for (const int t : Range{0, problem.window}) rows.push_back(walk[(first + t) % walk.size()]);
      sum += samples::value_on(problem, expression, rows);
    }
    return sum / static_cast<double>(walk.size());
  };
  const std::function<void(int, int)> go = [&](int root, int v) {
    if (v == root && std::ssize(walk) >= lengths.first &&
        (problem.requirements.empty() || average(problem.requirements[0].measure) == 0))
      best = std::min(best, average(problem.eval));
    if (std::ssize(walk) + 1 == lengths.last || v < root || visits[v] == problem.memory) return;
    ++visits[v];
    for (const int c : arena.choices(v)) {
      walk.push_back(c);
      go(root, arena.target[c]);
      walk.pop_back();
    }
    --visits[v];
  };
  for (const int root : arena.vertices()) go(root, root);
  return best;
}

TEST(CycleSearch, FindsTheBestSimpleCycleThatBreaksNothing) {
  for (const int seed : Range{0, 36}) {
    Random random(seed);
    Problem problem =
        samples::problem_of(samples::random_mdp(random, {.vertices = 7, .chance = false}),
                            samples::window_evals()[seed % 6], 2 + seed % 5);
    if (seed % 4 > 0) {
      problem.requirements = {Requirement::parse(
          seed % 4 == 1 ? "always(mean(x, 1) < 2)" : "always(total(y, 2) <= 4)", {"x", "y"}, {})};
    }
    const double expected = best_walk(problem, {1, 8});
    const double found = cycle_of(problem, true, 1e6).value;
    EXPECT_TRUE(found == expected || std::abs(found - expected) < 1e-9) << seed;
  }
}

TEST(CycleSearch, DropsOnlyLapsThatAreNoBetter) {
  const std::vector<std::string> evals = {"x >= 9 && y <= 8 ? 0 : 1 + x / 9",
                                          "max(0, 12 - x) * y - x / 2",
                                          "abs(x - 9) + y^2 / 20",
                                          "y / (x + 2) + (x > 11) * -y / 9",
                                          "highest(y) - lowest(x) + !(x < 7)",
                                          "(x - 8) * (y - 9)",
                                          "min(x, y) > 8 ? -x : -sqrt(y)"};
  for (const int seed : Range{0, 42}) {
    Random random(seed);
    const Problem problem = samples::problem_of(
        samples::random_mdp(random, {.vertices = 4, .chance = false, .payoff_range = 20}),
        evals[seed % 7], 5 + seed % 4, 8);
    const double expected = best_walk(problem, {problem.window, problem.window + 1});
    const double found = cycle_of(problem, false, 1e9).value;
    EXPECT_TRUE(found == expected || std::abs(found - expected) < 1e-9) << seed;
  }
}

TEST(CycleSearch, NeedsNoTableForLongLaps) {
  Random random(1);
  EXPECT_EQ(cycle_of(samples::planted_subset_sum(20, 1'000'000'000, random), false, 1e9, 0).value,
            0);
  EXPECT_EQ(cycle_of(samples::planted_knapsack(50, 100'000, 30'000, random), false, 1e9, 0).value,
            0);
  const Candidate ring = cycle_of(samples::ring(22, 40, 10), false, 1e9, 0);
  EXPECT_EQ(ring.value, 0);
  EXPECT_EQ(ring.strategy.size(), 440);
  EXPECT_EQ(ring.strategy.memory(), 10);
}

// The windows' demands add up to 105 and each day is in five, so the week needs 21 or more. Trying
// all 9^7 weeks gives 23.
TEST(CycleSearch, CountsTheWindowsThatWrapAround) {
  const Problem problem = samples::staffing({4, 6, -2, 10, -4, 6, 1});
  for (const int seed : Range{1, 6})
    EXPECT_NEAR(cycle_of(problem, true, 3e7, 23, seed).value, 23, 1e-12);
}

TEST(HardInstances, SubsetSumAndKnapsack) {
  Random random(1);
  std::vector<Pay> items;
  std::array<std::int64_t, 2> goal{};
  for (const int i : Range{0, 12}) {
    items.push_back(samples::pay(2 * (50'000 + random.below(450'000)), 1 + random.below(1000)));
    for (const int j : {0, 1}) goal[j] += i % 3 > 0 ? items[i][j].numerator : 0;
  }
  const auto value = [&](const std::string& eval) {
    return solve(diamonds(items, std::vector<Pay>(12), eval), {.steps = 10, .restarts = 1}).value;
  };
  const std::string sum = std::to_string(goal[0]);
  EXPECT_EQ(value("abs(p0 - " + sum + " / d)"), 0);
  EXPECT_EQ(value("p0 >= " + sum + " / d && p1 <= " + std::to_string(goal[1]) + " / d ? 0 : 1"), 0);
  EXPECT_GT(value("abs(p0 - (" + sum + " + 1) / d)"), 0.04);  // All the numbers are even.
}

TEST(HardInstances, ThreeSat) {
  Random random(2);
  std::vector<Pay> yes(10, Pay(40));
  std::vector<Pay> no = yes;
  std::string eval = "1";
  for (const int clause : Range{0, 40}) {
    const std::vector<int> variables = samples::shuffled(10, random);
    for (const int i : Range{0, 3}) {
      const bool positive = i == 0 ? variables[i] % 2 == 0 : random.below(2) == 0;
      (positive ? yes : no)[variables[i]][clause] = {1};
    }
    eval += " && p" + std::to_string(clause) + " > 0";
  }
  EXPECT_EQ(solve(diamonds(yes, no, eval + " ? 0 : 1")).value, 0);
}

TEST(HardInstances, PlantedClosedWalks) {
  for (const int range : {10, 30, 100}) {
    Random random(range);
    std::vector<int> walk(16);
    for (int& v : walk) v = random.below(40);
    MdpBuilder builder({"x", "y"});
    std::array<int, 2> goal{};
    int memory = 1;
    for (const int v : Range{0, 40}) {
      const std::array<int, 2> pay{random.below(range), random.below(range)};
      builder.add_vertex({std::to_string(v)}, samples::pay(pay[0], pay[1]));
      for (const int to : {(v + 1) % 40, random.below(40), random.below(40)})
        samples::add_edge(builder, to);
      memory = std::max(memory, static_cast<int>(std::count(walk.begin(), walk.end(), v)));
      for (const int i : Range{0, 16}) {
        if (walk[i] != v) continue;
        samples::add_edge(builder, walk[(i + 1) % 16]);
        goal = {goal[0] + pay[0], goal[1] + pay[1]};
      }
    }
    const std::string eval =
        "abs(x - " + std::to_string(goal[0]) + "/d) + abs(y - " + std::to_string(goal[1]) + "/d)";
    EXPECT_NEAR(solve(samples::problem_of(std::move(builder), eval, 16, memory)).value, 0, 1e-12)
        << range;
  }
}

}  // namespace
}  // namespace winmp
