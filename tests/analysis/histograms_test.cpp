#include "analysis/histograms.hpp"

#include <gtest/gtest.h>

#include "analysis/simulation.hpp"
#include "analysis/worst_window.hpp"
#include "model/stop.hpp"
#include "support/listed_windows.hpp"
#include "support/random_models.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

double mean(const Histogram& histogram) {
  double sum = 0;
  for (const auto& [value, probability] : histogram.bins) sum += value * probability;
  return sum;
}

TEST(Histograms, HaveTheLongRunMeans) {
  for (const int seed : Range{0, 32}) {
    Random random(seed);
    const Problem problem =
        samples::problem_of(samples::random_mdp(random, {.connected = seed % 3 > 0}),
                            samples::evals()[seed % 8], 1 + seed % 5, 2);
    const Strategy strategy = samples::random_strategy(problem, random);
    const Evaluation expected = evaluate(problem, strategy, {Engine::kDfs});
    const Histograms found = histograms(problem, strategy, expected.frequency);
    EXPECT_NEAR(mean(found.eval), expected.value, 1e-10);
    EXPECT_NEAR(mean(found.payoffs[0]), expected.mean_payoff[0], 1e-10);
    double y = 0;
    for (const auto& bin : joint_histogram(problem, strategy, expected.frequency, 0, 1).bins)
      y += bin[1] * bin[2];
    EXPECT_NEAR(y, expected.mean_payoff[1], 1e-10);
  }
}

struct Sample {
  explicit Sample(int seed) : random(seed) {
    problem = samples::problem_of(
        samples::random_mdp(random, {.chance = seed % 5 > 0,
                                     .connected = seed % 4 > 1,
                                     .payoff_range = seed % 7 == 0 ? 5000 : 4,
                                     .outcomes_pay = true}),
        seed % 2 == 0 ? samples::window_evals()[seed / 2 % 6] : samples::evals()[seed / 2 % 8],
        2 + seed % 3, 2);
    strategy = samples::random_strategy(problem, random);
    evaluation = evaluate(problem, strategy, {Engine::kDfs});
  }

  Random random;
  Problem problem;
  Strategy strategy;
  Evaluation evaluation;
};

TEST(WorstWindow, IsTheWorstOfAllThatAreListed) {
  for (const int seed : Range{0, 80}) {
    SCOPED_TRACE(seed);
    const auto [random, problem, strategy, evaluation] = Sample(seed);
    const WorstWindow worst = worst_window(problem, strategy, evaluation.frequency);
    std::vector<int> rows;
    for (const WorstWindow::Step& step : worst.steps) rows.push_back(step.pay_row);
    for (std::size_t i = 1; i < rows.size(); ++i)
      EXPECT_EQ(worst.steps[i].vertex, worst.steps[i - 1].to);
    const double slack = 1e-11 * (1 + std::abs(worst.eval));
    double probability = 0;
    bool occurs = false;
    for (const auto& window : samples::listed_windows(problem, strategy, evaluation.frequency)) {
      const double value = samples::value_on(problem, problem.eval, window.rows);
      EXPECT_LE(value, worst.eval + slack);
      if (value < worst.eval - slack) continue;
      probability += window.probability;
      occurs = occurs || window.rows == rows;
    }
    EXPECT_TRUE(occurs);
    EXPECT_FALSE(worst.sampled);
    EXPECT_NEAR(worst.probability, probability, 1e-12);
    EXPECT_NEAR(mean(histograms(problem, strategy, evaluation.frequency).eval), evaluation.value,
                1e-10 * (1 + std::abs(evaluation.value)));
  }
}

TEST(Histograms, AreSampledAfterAStop) {
  const auto [random, problem, strategy, evaluation] = Sample(2);
  const WorstWindow exact = worst_window(problem, strategy, evaluation.frequency);
  const StopScope scope([] { return false; });
  const Histograms found = histograms(problem, strategy, evaluation.frequency);
  EXPECT_TRUE(found.eval.sampled);
  EXPECT_NEAR(mean(found.eval), evaluation.value, 0.05);
  const WorstWindow seen = worst_window(problem, strategy, evaluation.frequency);
  EXPECT_TRUE(seen.sampled);
  EXPECT_EQ(seen.eval, exact.eval);
}

TEST(Simulation, ShowsTheEvalOfItsLatestSteps) {
  for (const int seed : Range{0, 12}) {
    const auto [random, problem, strategy, evaluation] = Sample(2 * seed);
    Simulation simulation(problem, strategy, 1);
    std::vector<int> rows;
    for (const int t : Range{1, 60}) {
      const SimulatedStep step = simulation.step();
      rows.push_back(step.move.pay_row());
      ASSERT_EQ(step.eval.has_value(), t >= problem.window);
      if (!step.eval) continue;
      EXPECT_NEAR(*step.eval, samples::value_on(problem, problem.eval, rows), 1e-9);
      rows.erase(rows.begin());
    }
  }
}

}  // namespace
}  // namespace winmp
