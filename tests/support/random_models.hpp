// Seeded models and strategies for property tests and benchmarks.
#pragma once

#include <algorithm>
#include <fstream>
#include <numeric>
#include <string>
#include <vector>

#include "model/mdp_builder.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"

namespace winmp::samples {

// Over the payoffs x and y.
inline Problem problem_of(MdpBuilder builder, const std::string& eval, int window, int memory = 1) {
  return {std::move(builder).build(), Expression::parse(eval, {"x", "y"}, {{"d", window}}), window,
          memory};
}

inline std::vector<Number> pay(int x, int y) { return {{x}, {y}}; }

inline void add_edge(MdpBuilder& builder, int to) {
  builder.add_choice(std::vector<Outcome>{{to}});
}

struct Shape {
  int vertices = 5;
  bool chance = true;
  bool connected = true;
  int payoff_range = 4;
  bool outcomes_pay = false;
};

inline MdpBuilder random_mdp(Random& random, Shape shape = {}) {
  MdpBuilder builder({"x", "y"});
  const auto any = [&] { return random.below(shape.vertices); };
  for (const int v : Range{0, shape.vertices}) {
    builder.add_vertex({std::to_string(v), VertexKind::kActions},
                       pay(random.below(shape.payoff_range) - 1, random.below(shape.payoff_range)));
    for (const int c : Range{0, shape.connected ? 2 : 1 + random.below(2)}) {
      const int first = c == 0 && shape.connected ? (v + 1) % shape.vertices : any();
      const double p = shape.chance && random.below(2) == 0 ? 0.1 * (1 + random.below(9)) : 1;
      const std::vector<Number> own = pay(shape.chance && random.below(4) == 0 ? 1 : 0, 0);
      const std::vector<Outcome> outcomes{{first, p}, {any(), 1 - p}};
      std::vector<Number> by_outcome(shape.outcomes_pay ? 4 : 0);
      for (Number& number : by_outcome) number = {random.below(2)};
      builder.add_choice(outcomes, std::to_string(c), own, by_outcome);
    }
  }
  return builder;
}

inline const std::vector<std::string>& evals() {
  static const std::vector<std::string> all = {
      "max(0, 1 - x) + max(0, 1.7 - y)", "abs(x - 0.6) + (y - 1.4)^2",
      "x >= 0.5 && y >= 1.5 ? 0 : 1",    "abs(x - y / 2) - 0.1 * y",
      "3 - x + min(y, 1) * 2",           "x > 0 ? abs(y - 1) / x : 3",
      "floor(2 * x) + (y < 2)",          "x - 2 * y"};
  return all;
}

// With window functions, for any d from 2 on.
inline const std::vector<std::string>& window_evals() {
  static const std::vector<std::string> all = {"max(0, 3 - total(x, 2)) + abs(y - 1)",
                                               "highest(y) - lowest(x, 2) + mean(x, 2)",
                                               "mean(x, 2) > y ? highest(x, d - 1) : lowest(y)",
                                               "abs(mean(x, 1) - x) + mean(y, 1)^2",
                                               "abs(total(x, 2) - 2 * total(y, 2)) - total(y)",
                                               "(lowest(x) >= 1 && highest(y, 2) <= 2) - x"};
  return all;
}

inline std::vector<int> shuffled(int count, Random& random) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (int i = count - 1; i > 0; --i) std::swap(order[i], order[random.below(i + 1)]);
  return order;
}

// The paper's three-layer ring, with its vertices in a random order.
inline Problem ring(int size, int window, int memory) {
  Random random(size);
  const std::vector<int> place = shuffled(3 * size, random);
  MdpBuilder builder({"x", "y"});
  for (const int index : Range{0, 3 * size}) {
    const int v = static_cast<int>(std::find(place.begin(), place.end(), index) - place.begin());
    builder.add_vertex({std::to_string(index)}, v % 3 == 0   ? pay(10, 0)
                                                : v % 3 == 1 ? pay(2, 2)
                                                             : pay(0, 10));
    for (const int layer : Range{std::max(0, v % 3 - 1), std::min(3, v % 3 + 2)}) {
      add_edge(builder, place[3 * ((v / 3 + 1) % size) + layer]);
    }
  }
  return problem_of(std::move(builder), "(max(0, 5 - 6/d - x) + max(0, 5 - 6/d - y)) / (10 - 12/d)",
                    window, memory);
}

// The paper's table of K for the ring of this size and window, both even and at most 20.
inline int ring_memory(int size, int window) {
  std::ifstream table(WINMP_SOURCE_DIR "/tests/support/ring_memory.txt");  // A row for each size.
  int memory = 0;
  for (int i = 0; i < 10 * (size / 2 - 1) + window / 2; ++i) table >> memory;
  return memory;
}

// The memory that the paper's optimal pattern needs: the most laps in which it takes one lane at
// one place of the ring.
inline int ring_pattern_memory(int size, int window) {
  const int step = std::gcd(size, window);
  const int middle = window > 2 && window / 2 % step == 0 ? 2 : 1;
  return std::max(middle, (window / 2 - 1 + step - 1) / step);
}

// A ring of diamonds, in a random order: at the i-th, a lap collects either taken[i] or left[i].
// The payoffs are p0, p1 and so on, and a window is one lap.
inline Problem diamonds(const std::vector<std::vector<Number>>& taken,
                        const std::vector<std::vector<Number>>& left, const std::string& eval) {
  std::vector<std::string> names;
  while (names.size() < taken[0].size()) names.push_back("p" + std::to_string(names.size()));
  const int size = static_cast<int>(taken.size());
  Random random(size);
  const std::vector<int> place = shuffled(3 * size, random);
  MdpBuilder builder(names);
  for (const int index : Range{0, 3 * size}) {
    const int v = static_cast<int>(std::find(place.begin(), place.end(), index) - place.begin());
    if (v % 3 == 0) {
      builder.add_vertex({std::to_string(index)});
      for (const int side : {1, 2}) add_edge(builder, place[v + side]);
    } else {
      builder.add_vertex({std::to_string(index)}, v % 3 == 1 ? taken[v / 3] : left[v / 3]);
      add_edge(builder, place[3 * ((v / 3 + 1) % size)]);
    }
  }
  return {std::move(builder).build(), Expression::parse(eval, names, {{"d", 2 * size}}), 2 * size};
}

// The paper's reduction, for numbers up to `largest` and the sum of a random subset.
inline Problem planted_subset_sum(int count, int largest, Random& random) {
  std::vector<std::vector<Number>> numbers;
  std::int64_t sum = 0;
  for (int i = 0; i < count; ++i) {
    numbers.push_back({{1 + random.below(largest)}});
    sum += random.below(2) * numbers.back()[0].numerator;
  }
  return diamonds(numbers, std::vector<std::vector<Number>>(count),
                  "abs(p0 - " + std::to_string(sum) + " / d)");
}

// The paper's reduction. The planted items are those with the best ratio of worth to weight, so no
// other set of that weight is worth more. A worth is the weight, give or take `spread`.
inline Problem planted_knapsack(int count, int largest, int spread, Random& random) {
  std::vector<std::vector<Number>> items;
  std::int64_t worth = 0;
  std::int64_t weight = 0;
  for (int i = 0; i < count; ++i) {
    const int own = 1 + random.below(largest);
    const int value = std::max(1, own - spread + random.below(2 * spread + 1));
    items.push_back(pay(value, own));
    worth += value > own ? value : 0;
    weight += value > own ? own : 0;
  }
  return diamonds(items, std::vector<std::vector<Number>>(count),
                  "p0 >= " + std::to_string(worth) + " / d && p1 <= " + std::to_string(weight) +
                      " / d ? 0 : 1");
}

// Hires up to 8 on each day. Every window of 5 days must cover its demand, or it costs 1000.
inline Problem staffing(const std::vector<int>& demand) {
  MdpBuilder builder({"x", "y"});
  const int days = static_cast<int>(demand.size());
  for (const int day : Range{0, days}) {
    builder.add_vertex({std::to_string(day), VertexKind::kActions});
    for (const int hired : Range{0, 9}) {
      builder.add_choice(std::vector<Outcome>{{(day + 1) % days}}, std::to_string(hired),
                         pay(hired, hired - demand[day]));
    }
  }
  return problem_of(std::move(builder), std::to_string(days) + " * x + 1000 * (y < 0)", 5);
}

// The paper's Example 1.
inline Problem two_states(int window, int memory) {
  MdpBuilder builder({"x", "y"});
  for (const int v : {0, 1}) {
    builder.add_vertex({v == 0 ? "A" : "B"}, pay(1 - v, 8 * v));
    for (const int to : {0, 1}) add_edge(builder, to);
  }
  return problem_of(std::move(builder), "x > 0 && y > 0 ? abs(x - 1) + abs(y - 1) : 5", window,
                    memory);
}

// With K memory states everywhere. It may have several bottom components.
inline Strategy random_strategy(const Problem& problem, Random& random) {
  const Arena& arena = problem.mdp.arena;
  Strategy strategy;
  for (const int pair : Range{0, arena.vertex_count() * problem.memory}) {
    const Range choices = arena.choices(pair / problem.memory);
    const double p = random.below(2) == 0 ? 1 : 0.1 + 0.8 * random.uniform();
    for (const double share : {p, 1 - p}) {
      const int c = choices.first + random.below(choices.size());
      for (const int o : arena.outcomes(c)) {
        const int to = arena.target[o] * problem.memory + random.below(problem.memory);
        if (share > 0)
          strategy.moves.push_back({c, to, share * arena.probability[o], arena.own_row(o)});
      }
    }
    strategy.end_pair({pair / problem.memory, pair % problem.memory});
  }
  return strategy;
}

}  // namespace winmp::samples
