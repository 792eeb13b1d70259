#include "chain/long_run.hpp"

#include <gtest/gtest.h>

#include "chain/components.hpp"
#include "chain/solvers/gauss_seidel.hpp"
#include "model/random.hpp"

namespace winmp {
namespace {

MarkovChain random_chain(int size, Random& random) {
  MarkovChain chain;
  for (const int v : Range{0, size}) {
    const double p = 0.1 + 0.8 * random.uniform();
    chain.add_edge((v + 1) % size, p);
    chain.add_edge(random.below(size), 1 - p);
    chain.end_node();
  }
  return chain;
}

TEST(LongRun, SolutionsSatisfyTheirEquations) {
  Random random(1);
  for (const int size : {1, 2, 9, 40, 300}) {
    const MarkovChain chain = random_chain(size, random);
    const std::vector<double> pi = invariant_distribution(chain);
    std::vector<double> reward(size, -pi[0]);
    reward[0] += 1;
    const std::vector<double> h = total_reward(chain, reward);
    std::vector<double> inflow(size);
    for (const int v : chain.nodes()) {
      double expected = reward[v];
      for (const int e : chain.edges(v)) {
        inflow[chain.target[e]] += pi[v] * chain.probability[e];
        expected += chain.probability[e] * h[chain.target[e]];
      }
      EXPECT_NEAR(h[v], expected, 1e-10);
    }
    GaussSeidel iteration(chain, 1e5);
    iteration.set_probabilities(chain.probability);
    std::vector<double> iterated(size, 1);
    ASSERT_TRUE(iteration.invariant_distribution(iterated));
    for (const int v : chain.nodes()) {
      EXPECT_NEAR(inflow[v], pi[v], 1e-14);
      EXPECT_NEAR(iterated[v], pi[v], 1e-11);
    }
  }
}

TEST(LongRun, AQueueMaySpanMoreThanADouble) {
  MarkovChain queue;
  for (const int v : Range{0, 2000}) {
    queue.add_edge(std::max(v - 1, 0), 0.9);
    queue.add_edge(std::min(v + 1, 1999), 0.1);
    queue.end_node();
  }
  EXPECT_NEAR(invariant_distribution(queue)[0], 8.0 / 9, 1e-13);
}

TEST(LongRun, AFairGamblerIsRuinedInProportion) {
  MarkovChain game;
  for (const int v : Range{0, 11}) {
    for (const int step : {-1, 1}) game.add_edge(v % 10 == 0 ? v : v + step, 0.5);
    game.end_node();
  }
  EXPECT_NEAR(absorption_probabilities(game, bottom_components(game), 3)[1], 0.3, 1e-14);
}

}  // namespace
}  // namespace winmp
