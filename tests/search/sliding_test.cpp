// The stationary bound and sliding controllers, against the exact optimum and exact evaluation.
#include <gtest/gtest.h>

#include "analysis/sliding_estimate.hpp"
#include "api/api.hpp"
#include "formats/load.hpp"
#include "generators/chance.hpp"
#include "search/sliding/listing.hpp"
#include "support/counts.hpp"
#include "support/long_windows.hpp"

namespace winmp {
namespace {

double exact_value(const Problem& problem, const SlidingController& controller) {
  return evaluate(problem, *listed_moves(problem.mdp, controller, 1'000'000)).value;
}

TEST(Sliding, TheOptimumLiesBetweenTheBoundAndTheControllers) {
  for (const int seed : samples::seeds(21)) {
    SCOPED_TRACE(seed);
    const Problem problem = samples::small_chance_model(seed);
    const double optimum = solve(problem, {.method = Method::kExact}).value;
    const samples::LongWindowResults results =
        samples::long_window_results(problem, 1 + seed % 2, 1e7);
    EXPECT_LE(results.bound, optimum + 1e-12);
    for (const SlidingController& controller : results.controllers) {
      validate(problem.mdp, controller);
      EXPECT_GE(exact_value(problem, controller), optimum - 1e-9);
    }
    // Scores are rounded to six digits of the gap.
    EXPECT_LE(exact_value(problem, results.controllers[0]), results.guide_value + 1e-5);
  }
}

TEST(Sliding, TheIntervalCoversTheValueAlsoOnSlowChains) {
  for (const double steps : {5.0, 300.0, 3e4, 1e9}) {
    const Problem problem = samples::slow_radio(steps, 6);
    const SlidingController controller =
        samples::long_window_results(problem, 1, 1e7).controllers.back();
    const double value = exact_value(problem, controller);
    const Range seeds = samples::seeds(20);
    int covered = 0;
    for (const int seed : seeds) {
      const Estimate found = estimate(problem, controller, {static_cast<std::uint64_t>(seed), 5e6});
      covered += std::abs(found.evaluation.value - value) <= found.error ? 1 : 0;
      EXPECT_LT(found.error, 0.1 * std::abs(value));
    }
    std::printf("A change every %g steps: %d of %d covered.\n", steps, covered, seeds.size());
    EXPECT_GE(covered + 1, 0.97 * seeds.size());
  }
}

TEST(Sliding, TheGapClosesOnALongWindow) {
  Problem problem = load_model({generate_radio(3, 24)}).problem;
  const SearchOptions options{
      .method = Method::kSliding, .steps = 120, .restarts = 1, .memory_budget_mib = 32};
  const api::Report report = api::solve(problem, options);
  const Solution& found = report.solution;
  ASSERT_TRUE(found.sliding);
  EXPECT_FALSE(found.optimal);
  EXPECT_GT(found.value_error, 0);
  EXPECT_LT(found.value - *found.lower_bound, 0.03 * std::abs(found.value));
  EXPECT_EQ(api::evaluate(problem, *found.sliding, options.seed).solution.value, found.value);
}

// From the start, chance leads to one of two radios, the second of which carries twice as much.
TEST(Sliding, SeveralComponentsAreWeightedFromTheStart) {
  MdpBuilder builder({"x", "y"});
  builder.add_vertex({"start", VertexKind::kChance});
  builder.add_choice(std::vector<Outcome>{{1, 0.99}, {3, 0.01}});
  for (const int v : Range{1, 5}) {
    const std::vector<Outcome> next{{v, 0.7}, {v + (v % 2 == 1 ? 1 : -1), 0.3}};
    builder.add_vertex({std::to_string(v), VertexKind::kActions});
    builder.add_choice(next, "wait");
    builder.add_choice(next, "send", samples::pay(1, (v < 3 ? 1 : 2) * (v % 2 == 1 ? 1 : 4)));
  }
  Problem problem = samples::problem_of(std::move(builder), "7 + 50 * (x > 0.3) - y", 30);
  problem.mdp.initial = 0;
  const Solution found =
      api::solve(problem,
                 {.method = Method::kSliding, .steps = 40, .restarts = 1, .memory_budget_mib = 32})
          .solution;
  ASSERT_TRUE(found.sliding);
  EXPECT_EQ(found.sliding->start, 0);
  EXPECT_GE(found.value + found.value_error, *found.lower_bound);
  EXPECT_LT(found.value - *found.lower_bound, 0.05);
  EXPECT_LT(found.value_error, 0.01);
}

TEST(Sliding, AGapComesWithAdvice) {
  const Solution counted = api::solve(samples::two_states(8, 2), {.restarts = 1}).solution;
  EXPECT_EQ(counted.advice->kind, Advice::Kind::kMoreMemory);
  EXPECT_EQ(counted.advice->memory, 7);
  EXPECT_EQ(counted.advice->optimum, 0.125);
  const Problem problem = load_model({generate_radio(3, 40)}).problem;
  EXPECT_EQ(api::solve(problem, {.steps = 20, .restarts = 1, .memory_budget_mib = 32})
                .solution.advice->kind,
            Advice::Kind::kSliding);
}

}  // namespace
}  // namespace winmp
