#include "chain/long_run.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "chain/components.hpp"
#include "chain/solvers/gauss_seidel.hpp"
#include "chain/total_reward.hpp"
#include "model/random.hpp"
#include "model/stop.hpp"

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
    const std::vector<double> h = total_reward(chain, reward).reward;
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
    ASSERT_EQ(iteration.invariant_distribution(iterated), SolverStatus::kConverged);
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
  EXPECT_NEAR(absorption_shares(game, bottom_components(game), 3).share[1], 0.3, 1e-14);
}

// Each well is left with a probability of 9^-depth. The second has twice the weight.
TEST(LongRun, WellsMayBeDeeperThanADoubleReaches) {
  for (const int depth : {100, 400, 3000}) {
    MarkovChain wells;
    const int last = 2 * depth;
    for (const int v : Range{0, last + 1}) {
      const double up = v < depth ? 0.1 : v > depth ? 0.9 : 2.0 / 3;
      wells.add_edge(std::max(v - 1, 0), 1 - up);
      wells.add_edge(std::min(v + 1, last), up);
      wells.end_node();
    }
    const std::vector<double> pi = invariant_distribution(wells);
    EXPECT_NEAR(pi[0], 8.0 / 27, 1e-11) << depth;
    EXPECT_NEAR(pi[last], 16.0 / 27, 1e-11) << depth;
  }
}

// Every column sums to 1 too, so that the distribution is uniform.
MarkovChain shuffles(int size, int first, Random& random, MarkovChain chain = {}) {
  const int stride = 1 + 2 * random.below(size / 2);
  for (const int v : Range{0, size}) {
    for (const int to : {v + 1, 5 * v + 3, stride * v, 17 * v + 2})
      chain.add_edge(first + to % size, 0.25);
    chain.end_node();
  }
  return chain;
}

TEST(LongRun, IterationKeepsWithinItsCertifiedError) {
  Random random(2);
  const MarkovChain chain = shuffles(4096, 0, random);
  const Proportions pi = invariant_shares(chain);
  double error = 0;
  for (const double share : pi.share) error += std::abs(share - 1.0 / 4096);
  EXPECT_GT(pi.error, 0);
  EXPECT_LE(pi.error, 1e-10);
  EXPECT_LE(error, pi.error);
}

TEST(LongRun, AWeakLinkBetweenDensePartsIsNotOverlooked) {
  Random random(3);
  MarkovChain chain = shuffles(512, 512, random, shuffles(512, 0, random));
  // One edge of each part is nearly always a loop, and else leads to the other part.
  for (const auto& [node, to, p] : {std::tuple{0, 512, 1e-14}, {512, 0, 3e-14}}) {
    const int loop = chain.first_edge[node] + 2;
    chain.target[loop] = to;
    chain.probability[loop] = p;
  }
  const std::vector<double> pi = invariant_distribution(chain);
  EXPECT_NEAR(std::accumulate(pi.begin(), pi.begin() + 512, 0.0), 0.75, 1e-10);
}

TEST(LongRun, ASolveCanBeStopped) {
  Random random(4);
  const StopScope scope([] { return false; });
  EXPECT_THROW(invariant_shares(shuffles(4096, 0, random)), Stopped);
}

}  // namespace
}  // namespace winmp
