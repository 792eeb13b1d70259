#include "chain/total_reward.hpp"

#include <algorithm>
#include <utility>

#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "chain/solvers/choice.hpp"
#include "chain/solvers/elimination.hpp"
#include "chain/solvers/wide.hpp"
#include "chain/tolerances.hpp"

namespace winmp {

bool within_range_of_doubles(const std::vector<double>& times) {
  return std::all_of(times.begin(), times.end(),
                     [](double time) { return time <= tolerance::kLongestTime; });
}

TotalReward total_reward(const MarkovChain& chain, std::span<const double> reward, double fall) {
  const std::vector<double> ones(chain.size(), 1);
  TotalReward result{.reward = ones, .time = ones};
  const auto eliminate = [&](AssemblyTree tree) {
    const auto solve_with = [&](auto solver) {
      solver.set_probabilities(chain.probability);
      result.status = std::max(solver.total_reward(ones, result.time),
                               solver.total_reward(reward, result.reward));
    };
    solve_with(Elimination(tree, false));
    if (!within_range_of_doubles(result.time))
      solve_with(BasicElimination<Wide>(std::move(tree), false));
  };
  // The times show up a part that is left so rarely that the rewards' residual would not.
  const auto iterate = [&](Krylov& solver) {
    result.status = solver.rough_total_reward(ones, result.time, fall);
    if (result.status == SolverStatus::kConverged &&
        *std::max_element(result.time.begin(), result.time.end()) > tolerance::kLongestIteratedTime)
      result.status = SolverStatus::kCapped;
    result.status = std::max(result.status, solver.rough_total_reward(reward, result.reward, fall));
    return result.status == SolverStatus::kConverged;
  };
  if (!solve_by_fill_in(chain, eliminate, iterate)) result.status = SolverStatus::kCapped;
  return result;
}

SolverStatus extend_to_transient_nodes(const MarkovChain& chain, std::span<const double> reward,
                                       std::span<double> h) {
  const Components components = strong_components(chain);
  const Groups members = group_by(components.of, components.count);
  SolverStatus status = SolverStatus::kConverged;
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
    const TotalReward total = total_reward(restricted(chain, nodes), gain);
    status = std::max(status, total.status);
    for (std::size_t i = 0; i < nodes.size(); ++i) h[nodes[i]] = total.reward[i];
  }
  return status;
}

}  // namespace winmp
