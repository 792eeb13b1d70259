#include "classic/improvement.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "classic/tolerances.hpp"
#include "model/solver_status.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr double kVisitsPerVertex = 6;

// What one step by a choice changes, in differences so that a rare way on is not rounded away.
struct Advantage {
  double change = 0;
  double size = 0;  // Of the terms behind it.
  double leaving = 0;
};

Advantage advantage(const Arena& arena, const Improvement::Aim& aim,
                    const std::vector<double>& total, int v, int c) {
  Advantage own{aim.cost[c] - aim.leak * total[v], std::abs(aim.cost[c]), aim.leak};
  for (const int o : arena.outcomes(c)) {
    const int u = arena.target[o];
    if (u == v) continue;
    own.change += arena.probability[o] * (total[u] - total[v]);
    own.size += arena.probability[o] * std::abs(total[u]);
    own.leaving += arena.probability[o];
  }
  own.size += own.leaving * std::abs(total[v]);
  return own;
}

}  // namespace

Improvement::Improvement(const Arena& arena)
    : arena_(arena), predecessors_(group_by(arena.target, arena.vertex_count())) {
  const std::vector<int> source = row_of_entries(graph_of(arena).first_edge);
  for (int& item : predecessors_.items) item = source[item];
}

MarkovChain Improvement::chain(const Aim& aim, const std::vector<int>& policy) const {
  MarkovChain chain;
  for (const int v : arena_.vertices()) {
    for (const int o : v == aim.goal ? Range{} : arena_.outcomes(policy[v]))
      chain.add_edge(arena_.target[o], arena_.probability[o]);
    if (aim.leak > 0 && v != aim.goal) chain.add_edge(aim.goal, aim.leak);
    chain.end_node();
  }
  return with_last(chain, aim.goal);
}

int Improvement::improve(const Aim& aim, std::vector<double>& total,
                         std::vector<int>& policy) const {
  std::deque<int> queue;
  for (const int v : arena_.vertices()) queue.push_back(v);
  std::vector<bool> queued(queue.size(), true);
  const std::vector<int> before = policy;
  const int visits = iteration_cap(kVisitsPerVertex * arena_.vertex_count() + 100);
  for (int visit = 1; visit <= visits && !queue.empty(); ++visit, queue.pop_front()) {
    if (visit % 65536 == 0) throw_if_stopped();
    const int v = queue.front();
    queued[v] = false;
    Advantage best = advantage(arena_, aim, total, v, policy[v]);
    for (const int c : arena_.choices(v)) {
      if (c == policy[v]) continue;
      const Advantage own = advantage(arena_, aim, total, v, c);
      // The policy's own change is 0 but for rounding, which must not pass for a gain elsewhere.
      if (own.change >= -tolerance::kAdvantage * own.size ||
          (v == aim.goal ? own.change >= best.change
                         : own.change / own.leaving >= best.change / best.leaving))
        continue;
      best = own;
      policy[v] = c;
    }
    if (v == aim.goal || best.change >= -tolerance::kAdvantage * best.size) continue;
    total[v] += best.change / best.leaving;
    for (const int u : predecessors_[v]) {
      if (u != v && !queued[u]) queue.push_back(u);
      queued[u] = u != v;
    }
  }
  int switches = 0;
  for (const int v : arena_.vertices()) switches += policy[v] != before[v] ? 1 : 0;
  return switches;
}

}  // namespace winmp
