#include "chain/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <utility>

#include "chain/components.hpp"
#include "chain/solvers/choice.hpp"
#include "chain/solvers/elimination.hpp"
#include "chain/solvers/gauss_seidel.hpp"
#include "chain/solvers/wide.hpp"
#include "chain/tolerances.hpp"
#include "chain/total_reward.hpp"
#include "model/error.hpp"
#include "model/invariant.hpp"

namespace winmp {
namespace {

constexpr int kPinnedAnywhere = 500;  // Nodes. So few are solved again sooner than a pin is sought.
constexpr int kSweepsForAPin = 10;

// By node: what flows in under `pi`, and what flows out.
std::pair<std::vector<double>, std::vector<double>> flows(const MarkovChain& chain,
                                                          const std::vector<double>& pi) {
  std::vector<double> in(chain.size());
  std::vector<double> out(chain.size());
  for (const int v : chain.nodes()) {
    for (const int e : chain.edges(v)) {
      if (chain.target[e] == v) continue;
      in[chain.target[e]] += pi[v] * chain.probability[e];
      out[v] += pi[v] * chain.probability[e];
    }
  }
  return {std::move(in), std::move(out)};
}

// The certificate of an iterated distribution. Flow that appears or vanishes at a node misplaces
// at most that much times the steps until the last node. And if `time` falls by at least `pace` in
// the mean with every step, those steps are at most time / pace.
double certified_error(const MarkovChain& chain, const std::vector<double>& pi,
                       const std::vector<double>& time) {
  const auto [in, out] = flows(chain, pi);
  double pace = kInfinity;
  double misplaced = 0;
  for (const int v : Range{0, chain.size() - 1}) {
    double fall = 0;
    for (const int e : chain.edges(v)) {
      const double step = chain.probability[e] * (time[v] - time[chain.target[e]]);
      fall += step - tolerance::kResidualRounding * chain.edges(v).size() * std::abs(step);
    }
    if (!(fall > 0)) return kInfinity;
    pace = std::min(pace, fall);
    misplaced += (std::abs(in[v] - out[v]) + tolerance::kResidualRounding * out[v]) * time[v];
  }
  return 2 * misplaced / pace;
}

int most_frequent(const std::vector<double>& pi) {
  return static_cast<int>(std::max_element(pi.begin(), pi.end()) - pi.begin());
}

int likely_frequent_node(const MarkovChain& chain) {
  if (chain.size() <= kPinnedAnywhere) return chain.size() - 1;
  GaussSeidel solver(chain, kSweepsForAPin);
  solver.set_probabilities(chain.probability);
  std::vector<double> pi(chain.size(), 1);
  static_cast<void>(solver.invariant_distribution(pi));  // A guess will do.
  return most_frequent(pi);
}

// The distribution given that the chain is in one of its first `count` nodes.
class ShareSolver {
 public:
  ShareSolver(const MarkovChain& chain, int count, int pin)
      : chain_(chain), count_(count), pin_(pin) {}

  Proportions solve() && {
    for (may_move_pin_ = true;; may_move_pin_ = false) {
      const int pinned_at = pin_;
      const MarkovChain pinned = with_last(chain_, pin_);
      const bool solved = solve_by_fill_in(
          pinned, [&](AssemblyTree tree) { eliminate(pinned, std::move(tree)); },
          [&](Krylov& solver) { return iterate(pinned, solver); });
      if (pin_ != pinned_at) continue;
      if (solved || best_.error <= tolerance::kUsableDistribution) return std::move(best_);
      throw limit_error("A Markov chain with " + std::to_string(chain_.size()) +
                        " states is too dense to eliminate and mixes too slowly to iterate. Use a "
                        "smaller model or less memory K.");
    }
  }

 private:
  // Takes a distribution of the pinned chain, if it is the most accurate so far.
  void keep(std::vector<double> pi, double error) {
    std::swap(pi[pin_], pi.back());
    pi.resize(count_);
    const double sum = std::accumulate(pi.begin(), pi.end(), 0.0);
    for (double& share : pi) share /= sum;
    if (error / sum <= best_.error) best_ = {std::move(pi), error / sum};
  }

  bool moves_pin(std::vector<double> pi) {
    if (!may_move_pin_ || !(pi.back() < tolerance::kRarePin * pi[most_frequent(pi)])) return false;
    std::swap(pi[pin_], pi.back());
    pin_ = most_frequent(pi);
    return true;
  }

  void eliminate(const MarkovChain& pinned, AssemblyTree tree) {
    std::vector<double> pi(pinned.size(), 1);
    std::vector<double> time(pinned.size());
    Elimination solver(tree, false);
    solver.set_probabilities(pinned.probability);
    // Elimination always converges.
    static_cast<void>(solver.total_reward(pi, time));
    static_cast<void>(solver.invariant_distribution(pi));
    std::vector<int> nodes(count_);
    double condition = 0;
    for (const int v : Range{0, count_}) {
      nodes[v] = v == pin_ ? pinned.size() - 1 : v == pinned.size() - 1 ? pin_ : v;
      condition += pi[nodes[v]];
    }
    if (within_range_of_doubles(time) && condition > tolerance::kLeastCondition)
      return keep(std::move(pi), 0);
    if (moves_pin(pi)) return;
    BasicElimination<Wide> wide(std::move(tree), false);
    wide.set_probabilities(pinned.probability);
    best_ = {wide.distribution_on(nodes), 0};
  }

  bool iterate(const MarkovChain& pinned, Krylov& solver) {
    std::vector<double> pi(pinned.size());
    // The certificate decides, however the solver has ended.
    static_cast<void>(solver.invariant_distribution(pi));
    if (moves_pin(pi)) return true;
    // It is tightest with the times to the most frequent node.
    const int frequent = most_frequent(pi);
    const MarkovChain repinned = with_last(pinned, frequent);
    Krylov timer(repinned, solver.most_steps());
    timer.set_probabilities(repinned.probability);
    std::vector<double> time(pi.size());
    static_cast<void>(timer.rough_total_reward(std::vector<double>(pi.size(), 1), time,
                                               0.3 / static_cast<double>(pi.size())));
    std::swap(pi[frequent], pi.back());
    const double error = certified_error(repinned, pi, time);
    std::swap(pi[frequent], pi.back());
    keep(std::move(pi), error);
    return best_.error <= tolerance::kAccurateDistribution;
  }

  const MarkovChain& chain_;
  int count_;
  int pin_;
  bool may_move_pin_ = true;
  Proportions best_{{}, kInfinity};
};

bool is_invariant(const MarkovChain& chain, const Proportions& pi) {
  const auto [in, out] = flows(chain, pi.share);
  double off = std::abs(std::accumulate(pi.share.begin(), pi.share.end(), 0.0) - 1);
  for (const int v : chain.nodes()) off += pi.share[v] >= 0 ? std::abs(in[v] - out[v]) : 1;
  return off <= tolerance::kSumToOne + 2 * pi.error;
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

Proportions invariant_shares(const MarkovChain& chain) {
  if (chain.size() == 1) return {{1}};
  Proportions pi = ShareSolver(chain, chain.size(), likely_frequent_node(chain)).solve();
  invariant("an invariant distribution is one", [&] { return is_invariant(chain, pi); });
  return pi;
}

// With each bottom component made one node that leads back to the start, the chain is irreducible,
// and those nodes are visited in the proportions sought.
Proportions absorption_shares(const MarkovChain& chain,
                              const std::vector<std::vector<int>>& bottoms, int start) {
  const int count = static_cast<int>(bottoms.size());
  if (count == 1) return {{1}};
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
  return ShareSolver(looped, count, node[start]).solve();
}

Proportions long_run_frequencies(const Strategy& strategy) {
  const MarkovChain whole = chain_of(strategy);
  const std::vector<bool> reached = reachable_from(whole, strategy.start);
  std::vector<int> pairs;
  for (const int pair : whole.nodes()) {
    if (reached[pair]) pairs.push_back(pair);
  }
  const MarkovChain chain = restricted(whole, pairs);
  const std::vector<std::vector<int>> bottoms = bottom_components(chain);
  const Proportions ends = absorption_shares(chain, bottoms, position_in(pairs, strategy.start));
  Proportions frequency{std::vector<double>(strategy.size()), ends.error};
  for (std::size_t b = 0; b < bottoms.size(); ++b) {
    const Proportions pi = invariant_shares(restricted(chain, bottoms[b]));
    frequency.error += ends.share[b] * pi.error;
    for (std::size_t i = 0; i < pi.share.size(); ++i)
      frequency.share[pairs[bottoms[b][i]]] = ends.share[b] * pi.share[i];
  }
  return frequency;
}

}  // namespace winmp
