// Models with a planted solution: the paper's three reductions, and closed walks in random graphs.
#include <gtest/gtest.h>

#include "search/solve.hpp"
#include "support/random_models.hpp"

namespace winmp {
namespace {

using Pay = std::vector<Number>;

// A ring of diamonds: at the i-th, a lap collects either taken[i] or left[i].
Problem diamonds(const std::vector<Pay>& taken, const std::vector<Pay>& left,
                 const std::string& eval) {
  std::vector<std::string> names;
  while (names.size() < taken[0].size()) names.push_back("p" + std::to_string(names.size()));
  MdpBuilder builder(names);
  const int size = static_cast<int>(taken.size());
  for (const int i : Range{0, size}) {
    builder.add_vertex({"s" + std::to_string(i)});
    for (const int side : {1, 2}) samples::add_edge(builder, 3 * i + side);
    for (const int side : {1, 2}) {
      builder.add_vertex({std::to_string(3 * i + side)}, side == 1 ? taken[i] : left[i]);
      samples::add_edge(builder, 3 * ((i + 1) % size));
    }
  }
  return {std::move(builder).build(), Expression::parse(eval, names, {{"d", 2 * size}}), 2 * size};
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
