#include "classic/route.hpp"

#include <algorithm>
#include <cmath>

#include "chain/components.hpp"
#include "chain/long_run.hpp"

namespace winmp {

Route::Route(const Arena& arena, int initial, const std::vector<Region>& components,
             const std::vector<double>& values)
    : arena_(arena), initial_(initial), components_(components), node_(arena.vertex_count(), -1) {
  build_quotient(values);
  policy_.assign(quotient_.first_choice.begin(), quotient_.first_choice.end() - 1);
  value_.resize(policy_.size());
  for (int round = 0; round < 1000; ++round) {
    std::vector<double> reward;
    for (const int c : policy_) reward.push_back(reward_[c]);
    extend_to_transient_nodes(chain_of(quotient_, policy_), reward, value_);
    if (!improve()) break;
  }
}

void Route::build_quotient(const std::vector<double>& values) {
  std::vector<bool> internal(arena_.choice_count());
  int count = 0;
  for (const Region& component : components_) {
    for (const int v : component.vertex) node_[v] = count;
    for (const int c : component.choice) internal[c] = true;
    ++count;
  }
  for (const int v : reachable_region(arena_, initial_).vertex)
    node_[v] = node_[v] < 0 ? count++ : node_[v];
  const int sink = count;
  const Groups members = group_by(node_, sink + 1);
  const auto end_choice = [&](int origin, double reward) {
    quotient_.end_choice();
    origin_.push_back(origin);
    reward_.push_back(reward);
  };
  for (const int node : members.groups()) {
    if (node < std::ssize(values) || node == sink) {
      quotient_.add_outcome(sink, 1);
      end_choice(-1, node == sink ? 0 : values[node]);
    }
    for (const int v : members[node]) {
      for (const int c : arena_.choices(v)) {
        if (internal[c]) continue;
        // A choice is repeated until it leads elsewhere, however rarely it does.
        double leaving = 0;
        for (const int o : arena_.outcomes(c))
          leaving += node_[arena_.target[o]] == node ? 0 : arena_.probability[o];
        for (const int o : arena_.outcomes(c)) {
          if (const int to = node_[arena_.target[o]]; to != node)
            quotient_.add_outcome(to, arena_.probability[o] / leaving);
        }
        end_choice(c, 0);
      }
    }
    quotient_.end_vertex();
  }
}

// One sweep, in the order of dependence where there is one, so that long ways take few rounds.
bool Route::improve() {
  bool changed = false;
  const Components order = strong_components(graph_of(quotient_));
  for (const int node : group_by(order.of, order.count).items) {
    const auto change = [&](int c) {
      double sum = reward_[c];
      for (const int o : quotient_.outcomes(c))
        sum += quotient_.probability[o] * (value_[quotient_.target[o]] - value_[node]);
      return sum;
    };
    double least = change(policy_[node]);
    for (const int c : quotient_.choices(node)) {
      if (const double own = change(c); own < least - 4e-15 * std::abs(value_[node])) {
        least = own;
        policy_[node] = c;
        changed = true;
      }
    }
    if (changed) value_[node] += least;
  }
  return changed;
}

Strategy Route::strategy(const std::vector<const Strategy*>& stays) const {
  std::vector<int> choice(arena_.vertex_count(), -1);  // For the vertices on the way.
  std::vector<int> entry(arena_.vertex_count(), -1);   // The pair that a run on the way enters.
  const std::vector<int> owner = row_of_entries(arena_.first_choice);
  for (const int c : policy_) {
    if (origin_[c] >= 0) choice[owner[origin_[c]]] = origin_[c];
  }
  Strategy whole;
  for (std::size_t i = 0; i < components_.size(); ++i) {
    const int offset = whole.size();
    for (int pair = 0; origin_[policy_[i]] < 0 && pair < stays[i]->size(); ++pair) {
      for (const Move& move : stays[i]->moves_of(pair))
        whole.moves.push_back({move.choice, offset + move.to, move.probability});
      whole.end_pair(stays[i]->pairs[pair]);
      if (int& own = entry[whole.pairs.back().vertex]; own < 0) own = offset + pair;
    }
    const Region& component = components_[i];
    std::vector<bool> goal;
    for (const int v : component.vertex) goal.push_back(entry[v] >= 0 || choice[v] >= 0);
    std::vector<int> steering(goal.size());
    steer_to(component.arena, goal, steering);
    for (const int v : component.arena.vertices()) {
      if (!goal[v]) choice[component.vertex[v]] = component.choice[steering[v]];
    }
  }
  int count = whole.size();
  for (const int v : arena_.vertices()) entry[v] = choice[v] >= 0 ? count++ : entry[v];
  for (const int v : arena_.vertices()) {
    if (choice[v] < 0) continue;
    for (const int o : arena_.outcomes(choice[v]))
      whole.moves.push_back({choice[v], entry[arena_.target[o]], arena_.probability[o]});
    whole.end_pair({v, 0});
  }
  return reachable_part(whole, entry[initial_]);
}

}  // namespace winmp
