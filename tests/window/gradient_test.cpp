#include <gtest/gtest.h>

#include "search/gradient/adam.hpp"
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

TEST(Gradient, HoldsWhenPhasesTakeTurns) {
  for (const int memory : {3, 7}) {
    Random random(memory);
    check_gradient(samples::ring(11, 40, memory), 100, random);
  }
  Random random(1);
  Problem band = samples::ring(13, 60, 2);
  band.eval = Expression::parse("x > 4 && x < 5", {"x", "y"}, {});
  check_gradient(band, 100, random);
  check_gradient(band, 2, random);
}

TEST(Gradient, HasTheSameBitsWithEveryVectorLength) {
  for (const int seed : Range{0, 16}) {
    Random random(seed);
    const Problem problem =
        samples::problem_of(samples::random_mdp(random), seed % 2 == 0 ? "abs(y - 1)" : "y > 1.6",
                            2 + random.below(60));
    const Region region = reachable_region(problem.mdp.arena, {});
    const Table table = compile_within(problem, region, 100).tables.at(0);
    const PairGraph graph(region.arena, std::vector<int>(region.vertex.size(), 1 + seed % 7));
    Parameters parameters(region.arena, graph);
    parameters.assign({}, 1, random);
    const std::vector<double> pi(graph.size(), 1.0 / graph.size());
    const auto run = [&](Precision precision, int bytes, int times) {
      const auto own =
          dense_gradient({region.arena, graph, table, table.value, 1e8}, precision, bytes);
      std::vector<double> value(graph.size());
      std::vector<double> gradient;
      Parameters steady = parameters;
      const std::vector<double>& probability = steady.probabilities();
      while (times-- > 0) {
        gradient.assign(graph.target.size(), 0);
        own->add_to({probability, pi, value, gradient});
      }
      return gradient;
    };
    for (const Precision precision : {Precision::kSingle, Precision::kDouble}) {
      for (int bytes = 16; bytes <= kernel::native_bytes(); bytes *= 2)
        EXPECT_EQ(run(precision, bytes, 2), run(precision, 16, 1)) << seed;
    }
  }
}

// The best strategy takes the second action and never the third.
TEST(Gradient, LeadsToTheOptimumAtAnyScale) {
  for (const char* eval :
       {"abs(x - 1) + y", "abs(x - 1) + 1e30 * (y > 0)", "y > 0 ? 1e30 : abs(x - 1)",
        "1e-200 * abs(x - 1) + 1e-200 * y", "1e200 * (abs(x - 1) + y)", "abs(x - 1) + 1e30 * y",
        "y > 0 ? 2e9 : 1e9 + abs(x - 1)", "1e9 + abs(x - 1) + y"}) {
    MdpBuilder builder({"x", "y"});
    builder.add_vertex({"a", VertexKind::kActions});
    for (const auto& pay :
         {samples::pay(0, 0), samples::pay(1, 0), samples::pay(1, 1), samples::pay(3, 0)})
      builder.add_choice(std::vector<Outcome>{{0}}, "", pay);
    const Problem problem = samples::problem_of(std::move(builder), eval, 4);
    const Region region = reachable_region(problem.mdp.arena, {});
    const Plan plan = compile_within(problem, region, 100);
    Objective objective(region.arena, plan, {1}, 100);
    Parameters parameters(region.arena, objective.graph());
    Random random(1);
    parameters.assign({}, 1, random);
    std::vector<double> by_move(4);
    std::vector<double> gradient;
    std::optional<Adam> adam;
    for (int step = 0; step < 400; ++step) {
      objective.evaluate(parameters.probabilities(), by_move, Precision::kSingle);
      parameters.pull_back(by_move, gradient);
      if (!adam) adam.emplace(AdamOptions{0.3, 0.95}, gradient);
      adam->step(parameters.logits(), gradient);
    }
    EXPECT_GT(parameters.probabilities()[1], 0.99) << eval;
  }
}

TEST(Gradient, HoldsWhenLayersAreRecomputed) {
  Random random(1);
  check_gradient(samples::two_states(150, 3), 1, random);
}

}  // namespace
}  // namespace winmp
