// The least long-run average cost in exact rational arithmetic, by Howard's policy iteration for
// several recurrent classes. It shares no code with the product's solvers.
#pragma once

#include <gmpxx.h>

#include <map>
#include <set>
#include <vector>

namespace winmp::rational {

using Q = mpq_class;
using Row = std::map<int, Q>;

struct Choice {
  Q cost;
  Row next;
};
using Mdp = std::vector<std::vector<Choice>>;

// x = reward + Px, where x is the reward itself at the fixed states.
inline std::vector<Q> solve(std::vector<Row> rows, std::vector<Q> reward,
                            const std::set<int>& fixed) {
  const int size = static_cast<int>(rows.size());
  for (const int v : fixed) rows[v].clear();
  for (int v = 0; v < size; ++v) {
    Row& row = rows[v];
    while (!row.empty() && row.begin()->first < v) {
      const auto [u, p] = *row.begin();
      row.erase(row.begin());
      reward[v] += p * reward[u];
      for (const auto& [w, q] : rows[u]) row[w] += p * q;
    }
    const Q leaving = 1 - row[v];
    row.erase(v);
    reward[v] /= leaving;
    for (auto& entry : row) entry.second /= leaving;
  }
  for (int v = size - 1; v >= 0; --v) {
    for (const auto& [u, p] : rows[v]) reward[v] += p * reward[u];
  }
  return reward;
}

inline Q expected(const Row& row, const std::vector<Q>& x) {
  Q sum;
  for (const auto& [u, p] : row) sum += p * x[u];
  return sum;
}

// The first state of each recurrent class.
inline std::set<int> anchors(const std::vector<Row>& rows) {
  std::vector<std::vector<bool>> reach(rows.size(), std::vector<bool>(rows.size()));
  std::set<int> found;
  for (int v = 0; v < std::ssize(rows); ++v) {
    reach[v][v] = true;
    for (std::vector<int> open{v}; !open.empty();) {
      const int u = open.back();
      open.pop_back();
      for (const auto& entry : rows[u]) {
        if (!reach[v][entry.first]) open.push_back(entry.first);
        reach[v][entry.first] = true;
      }
    }
  }
  for (int v = 0; v < std::ssize(rows); ++v) {
    bool first = true;
    for (int u = 0; u < std::ssize(rows); ++u)
      first = first && (!reach[v][u] || (u >= v && reach[u][v]));
    if (first) found.insert(v);
  }
  return found;
}

// By state.
inline std::vector<Q> least_gains(const Mdp& mdp) {
  std::vector<const Choice*> policy;
  for (const auto& choices : mdp) policy.push_back(&choices.back());
  while (true) {
    std::vector<Row> rows;
    std::vector<Q> cost;
    for (const Choice* choice : policy) {
      rows.push_back(choice->next);
      cost.push_back(choice->cost);
    }
    const std::set<int> fixed = anchors(rows);
    const auto until_anchor = [&](std::vector<Q> reward) {
      for (const int v : fixed) reward[v] = 0;
      return solve(rows, std::move(reward), fixed);
    };
    const std::vector<Q> total = until_anchor(cost);
    const std::vector<Q> time = until_anchor(std::vector<Q>(rows.size(), 1));
    std::vector<Q> gain(rows.size());
    for (const int v : fixed)
      gain[v] = (cost[v] + expected(rows[v], total)) / (1 + expected(rows[v], time));
    gain = solve(rows, gain, fixed);
    for (std::size_t v = 0; v < rows.size(); ++v) cost[v] -= gain[v];
    const std::vector<Q> bias = until_anchor(cost);

    const auto improve = [&](auto rank) {
      bool changed = false;
      for (std::size_t v = 0; v < rows.size(); ++v) {
        for (const Choice& choice : mdp[v]) {
          if (&choice == policy[v] || !(rank(choice) < rank(*policy[v]))) continue;
          policy[v] = &choice;
          changed = true;
        }
      }
      return changed;
    };
    if (!improve([&](const Choice& own) { return expected(own.next, gain); }) &&
        !improve([&](const Choice& own) {
          return std::pair<Q, Q>(expected(own.next, gain), own.cost + expected(own.next, bias));
        }))
      return gain;
  }
}

}  // namespace winmp::rational
