#include "analysis/histograms.hpp"

#include <gtest/gtest.h>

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

}  // namespace
}  // namespace winmp
