#include "classic/mean_payoff.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "chain/components.hpp"
#include "chain/end_components.hpp"
#include "chain/long_run.hpp"

namespace winmp {
namespace {

std::vector<bool> can_reach(const Graph& graph, int goal) {
  Groups into = group_by(graph.target, graph.size());
  Graph reversed{std::move(into.first_item), std::move(into.items)};
  const std::vector<int> source = row_of_entries(graph.first_edge);
  for (int& edge : reversed.target) edge = source[edge];
  return reachable_from(reversed, goal);
}

class PolicyIteration {
 public:
  PolicyIteration(const Arena& arena, const std::vector<double>& cost)
      : arena_(arena),
        cost_(cost),
        policy_(arena.first_choice.begin(), arena.first_choice.end() - 1),
        bias_(arena.vertex_count()) {}

  MeanPayoffSolution solve(const KeepGoing& keep_going) && {
    warm_up(keep_going);
    MeanPayoffSolution solution;
    for (int round = 0; round < 1000; ++round) {
      evaluate();
      solution = {policy_, policy_, gain_};
      if (!improve(solution) || !keep_going()) break;
    }
    return solution;
  }

 private:
  // The cost of a choice plus the change of the bias. No policy averages less than the least.
  [[nodiscard]] double rate(int v, int c) const {
    double sum = cost_[c];
    for (const int o : arena_.outcomes(c))
      sum += arena_.probability[o] * (bias_[arena_.target[o]] - bias_[v]);
    return sum;
  }

  void warm_up(const KeepGoing& keep_going) {
    std::vector<double> least(arena_.vertex_count());
    for (int sweep = 0;
         sweep < std::clamp(500'000'000 / arena_.outcome_count(), 30, 200) && keep_going();
         ++sweep) {
      for (const int v : arena_.vertices()) {
        least[v] = kInfinity;
        for (const int c : arena_.choices(v)) {
          if (const double own = rate(v, c); own < least[v]) {
            least[v] = own;
            policy_[v] = c;
          }
        }
      }
      const auto [low, high] = std::minmax_element(least.begin(), least.end());
      if (*high - *low <= 1e-10 * std::abs(*low)) return;
      for (const int v : arena_.vertices()) bias_[v] += 0.75 * (least[v] - *low);
    }
  }

  // Leaves only the policy's best bottom component, and finds its gain and bias.
  void evaluate() {
    MarkovChain chain = chain_of(arena_, policy_);
    const std::vector<std::vector<int>> bottoms = bottom_components(chain);
    const std::vector<int>* best = &bottoms.front();
    gain_ = kInfinity;
    for (const std::vector<int>& bottom : bottoms) {
      const std::vector<double> pi = invariant_distribution(restricted(chain, bottom));
      double gain = 0;
      for (std::size_t i = 0; i < pi.size(); ++i) gain += pi[i] * cost_[policy_[bottom[i]]];
      if (gain < gain_) best = &bottom;
      gain_ = std::min(gain_, gain);
    }
    if (bottoms.size() > 1) {
      steer_to(arena_, can_reach(chain, best->front()), policy_);
      chain = chain_of(arena_, policy_);
    }
    std::vector<double> excess;
    for (const int c : policy_) excess.push_back(cost_[c] - gain_);
    std::vector<double> inside;
    for (const int v : *best) inside.push_back(excess[v]);
    inside = total_reward(restricted(chain, *best), inside);
    for (std::size_t i = 0; i < inside.size(); ++i) bias_[(*best)[i]] = inside[i];
    extend_to_transient_nodes(chain, excess, bias_);
  }

  // Switches to better choices, and says whether there were any. The policy's own choices have
  // exactly the gain as their rate, so only the others can lower the bound.
  bool improve(MeanPayoffSolution& solution) {
    bool changed = false;
    for (const int v : arena_.vertices()) {
      const int own = policy_[v];
      const double size = std::abs(bias_[v]) + std::abs(cost_[own]) + std::abs(gain_);
      const double current = rate(v, own);
      double least = -1e-13 * size;
      for (const int c : arena_.choices(v)) {
        if (c == own) continue;
        const double advantage = rate(v, c) - current;
        solution.lower_bound =
            std::min(solution.lower_bound, gain_ + advantage - 4e-16 * std::abs(bias_[v]));
        if (advantage <= 1e-13 * size)
          solution.plain_policy[v] = std::min(solution.plain_policy[v], c);
        if (advantage >= least) continue;
        least = advantage;
        policy_[v] = c;
        changed = true;
      }
    }
    return changed;
  }

  const Arena& arena_;
  const std::vector<double>& cost_;
  std::vector<int> policy_;
  std::vector<double> bias_;
  double gain_ = 0;
};

}  // namespace

MeanPayoffSolution solve_mean_payoff(const Arena& arena, const std::vector<double>& cost,
                                     const KeepGoing& keep_going) {
  return PolicyIteration(arena, cost).solve(keep_going);
}

}  // namespace winmp
