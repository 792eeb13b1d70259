#include "chain/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>

#include "chain/components.hpp"
#include "chain/solvers/elimination.hpp"
#include "chain/solvers/gauss_seidel.hpp"
#include "model/error.hpp"
#include "model/random.hpp"

namespace winmp {
namespace {

// Offers `solve` one solver after another until it returns true. Its second argument says whether
// the solver iterates.
template <class Solve>
void solve_somehow(const MarkovChain& chain, Solve solve) {
  const auto eliminate = [&](double most_work) {
    std::optional<AssemblyTree> tree = AssemblyTree::analyse(chain, most_work, 8e8);
    if (!tree) return false;
    Elimination solver(std::move(*tree), false);
    solver.set_probabilities(chain.probability);
    return solve(solver, false);
  };
  const auto iterate = [&](double most_sweeps) {
    GaussSeidel solver(chain, most_sweeps);
    solver.set_probabilities(chain.probability);
    return solve(solver, true);
  };
  const auto edges = static_cast<double>(chain.target.size());
  if ((chain.size() <= 30'000 && eliminate(2e3 * edges + 1e7)) || iterate(2000) ||
      eliminate(1e11) || iterate(2e10 / edges)) {
    return;
  }
  throw limit_error("A Markov chain with " + std::to_string(chain.size()) +
                    " states is too dense to eliminate and mixes too slowly to iterate. Use a "
                    "smaller model or less memory K.");
}

}  // namespace

MarkovChain restricted(const MarkovChain& chain, std::span<const int> nodes) {
  if (std::ssize(nodes) == chain.size()) return chain;
  MarkovChain part;
  bool left = false;
  for (const int v : nodes) {
    for (const int e : chain.edges(v)) {
      const auto found = std::lower_bound(nodes.begin(), nodes.end(), chain.target[e]);
      const bool inside = found != nodes.end() && *found == chain.target[e];
      part.add_edge(static_cast<int>((inside ? found : nodes.end()) - nodes.begin()),
                    chain.probability[e]);
      left = left || !inside;
    }
    part.end_node();
  }
  if (left) part.end_node();
  return part;
}

std::vector<double> invariant_distribution(const MarkovChain& chain) {
  std::vector<double> pi(chain.size());
  solve_somehow(chain, [&](ChainSolver& solver, bool iterates) {
    std::fill(pi.begin(), pi.end(), 1);
    if (!solver.invariant_distribution(pi)) return false;
    if (!iterates) return true;
    // A nearly decomposable chain looks settled long before it is, but not on the same answer from
    // two starts.
    Random random(1);
    std::vector<double> other(pi.size());
    for (double& p : other) p = 0.01 + random.uniform();
    if (!solver.invariant_distribution(other)) return false;
    return std::equal(pi.begin(), pi.end(), other.begin(),
                      [](double a, double b) { return std::abs(a - b) <= 1e-10 * a + 1e-90; });
  });
  return pi;
}

std::vector<double> total_reward(const MarkovChain& chain, std::span<const double> reward) {
  std::vector<double> h(chain.size());
  solve_somehow(chain, [&](ChainSolver& solver, bool) { return solver.total_reward(reward, h); });
  return h;
}

// With each bottom component made one node that leads back to the start, the chain is irreducible,
// and those nodes are visited in the proportions sought.
std::vector<double> absorption_probabilities(const MarkovChain& chain,
                                             const std::vector<std::vector<int>>& bottoms,
                                             int start) {
  const int count = static_cast<int>(bottoms.size());
  if (count == 1) return {1};
  std::vector<int> node(chain.size(), -1);
  for (const int b : Range{0, count}) {
    for (const int v : bottoms[b]) node[v] = b;
  }
  int next = count;
  for (int& own : node) own = own < 0 ? next++ : own;
  MarkovChain looped;
  while (looped.size() < count) {
    looped.add_edge(node[start], 1);
    looped.end_node();
  }
  for (const int v : chain.nodes()) {
    if (node[v] < count) continue;
    for (const int e : chain.edges(v)) looped.add_edge(node[chain.target[e]], chain.probability[e]);
    looped.end_node();
  }
  std::vector<double> shares = invariant_distribution(looped);
  shares.resize(count);
  const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
  if (!(sum > 1e-190)) {
    throw limit_error(
        "Runs take more than 1e190 steps to reach a bottom component, which is too rare "
        "to compute. Start from a vertex closer to one.");
  }
  for (double& share : shares) share /= sum;
  return shares;
}

void extend_to_transient_nodes(const MarkovChain& chain, std::span<const double> reward,
                               std::span<double> h) {
  const Components components = strong_components(chain);
  const Groups members = group_by(components.of, components.count);
  std::vector<double> gain;
  for (const int component : members.groups()) {
    const std::span<const int> nodes = members[component];
    gain.clear();
    double leaving = 0;
    for (const int v : nodes) {
      gain.push_back(reward[v]);
      for (const int e : chain.edges(v)) {
        if (components.of[chain.target[e]] == component) continue;
        gain.back() += chain.probability[e] * h[chain.target[e]];
        leaving += chain.probability[e];
      }
    }
    if (leaving == 0) continue;
    if (nodes.size() == 1) {
      h[nodes[0]] = gain[0] / leaving;
      continue;
    }
    gain.push_back(0);
    const std::vector<double> total = total_reward(restricted(chain, nodes), gain);
    for (std::size_t i = 0; i < nodes.size(); ++i) h[nodes[i]] = total[i];
  }
}

Distribution long_run_frequencies(const Strategy& strategy) {
  const MarkovChain whole = chain_of(strategy);
  const std::vector<bool> reached = reachable_from(whole, strategy.start);
  std::vector<int> pairs;
  for (const int pair : whole.nodes()) {
    if (reached[pair]) pairs.push_back(pair);
  }
  const MarkovChain chain = restricted(whole, pairs);
  const std::vector<std::vector<int>> bottoms = bottom_components(chain);
  const Distribution ends{
      absorption_probabilities(chain, bottoms, position_in(pairs, strategy.start))};
  Distribution frequency{std::vector<double>(strategy.size())};
  for (std::size_t b = 0; b < bottoms.size(); ++b) {
    const Distribution pi{invariant_distribution(restricted(chain, bottoms[b]))};
    for (std::size_t i = 0; i < pi.share.size(); ++i)
      frequency.share[pairs[bottoms[b][i]]] = ends.share[b] * pi.share[i];
  }
  return frequency;
}

}  // namespace winmp
