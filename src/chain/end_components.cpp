#include "chain/end_components.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

#include "chain/components.hpp"
#include "chain/tolerances.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

// One region for each part. Vertices of part -1 and choices that are not kept are left out.
std::vector<Region> split(const Arena& arena, const std::vector<int>& part, int part_count,
                          const std::vector<bool>& kept) {
  std::vector<Region> regions(part_count);
  std::vector<int> local(arena.vertex_count());
  for (const int v : arena.vertices()) {
    if (part[v] < 0) continue;
    local[v] = static_cast<int>(regions[part[v]].vertex.size());
    regions[part[v]].vertex.push_back(v);
  }
  for (Region& region : regions) {
    for (const int v : region.vertex) {
      for (const int c : arena.choices(v)) {
        if (!kept[c]) continue;
        for (const int o : arena.outcomes(c)) {
          region.arena.add_outcome(local[arena.target[o]], arena.probability[o], arena.own_row(o));
        }
        region.arena.end_choice();
        region.choice.push_back(c);
      }
      region.arena.end_vertex();
    }
  }
  return regions;
}

// An arena read backwards.
struct Predecessors {
  explicit Predecessors(const Arena& arena)
      : into(group_by(arena.target, arena.vertex_count())),
        choice(row_of_entries(arena.first_outcome)),
        vertex(row_of_entries(arena.first_choice)) {}

  Groups into;              // by vertex: the outcomes that lead to it
  std::vector<int> choice;  // by outcome
  std::vector<int> vertex;  // by choice
};

Graph graph_of_kept(const Arena& arena, const std::vector<bool>& kept) {
  Graph graph;
  for (const int v : arena.vertices()) {
    for (const int c : arena.choices(v)) {
      if (!kept[c]) continue;
      for (const int o : arena.outcomes(c)) graph.target.push_back(arena.target[o]);
    }
    graph.end_node();
  }
  return graph;
}

}  // namespace

std::vector<int> Region::pay_rows() const {
  std::vector<int> rows = row_of_entries(arena.first_outcome);
  for (const int o : Range{0, arena.outcome_count()})
    rows[o] = arena.own_row(o) < 0 ? choice[rows[o]] : arena.own_row(o);
  return rows;
}

Region reachable_region(const Arena& arena, std::optional<int> start) {
  std::vector<int> part(arena.vertex_count(), 0);
  if (start) {
    const std::vector<bool> reached = reachable_from(graph_of(arena), *start);
    for (const int v : arena.vertices()) part[v] = reached[v] ? 0 : -1;
  }
  return std::move(split(arena, part, 1, std::vector<bool>(arena.choice_count(), true))[0]);
}

Region region_of(const Strategy& strategy) {
  Region region;
  for (const int pair : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(pair)) {
      region.arena.add_outcome(move.to, 1, move.own_row);
      region.arena.end_choice();
      region.choice.push_back(move.choice);
    }
    region.arena.end_vertex();
    region.vertex.push_back(strategy.pairs[pair].vertex);
  }
  return region;
}

std::vector<Region> end_components(const Region& region, bool sure_only) {
  const Arena& arena = region.arena;
  throw_if_stopped();
  const Predecessors back(arena);
  std::vector<bool> kept(arena.choice_count(), true);
  std::vector<int> ways_on(arena.vertex_count());  // Kept choices that are not just a loop.
  const auto is_loop = [&](int c) {
    return arena.outcomes(c).size() == 1 && arena.target[arena.first_outcome[c]] == back.vertex[c];
  };
  for (const int c : Range{0, arena.choice_count()}) ways_on[back.vertex[c]] += is_loop(c) ? 0 : 1;

  // A vertex with no way on is in no end component but its own, so the choices into it go too.
  std::vector<int> doomed;
  const auto drop_doomed = [&] {
    while (!doomed.empty()) {
      const int c = doomed.back();
      doomed.pop_back();
      if (!kept[c] || is_loop(c)) continue;
      kept[c] = false;
      if (const int v = back.vertex[c]; --ways_on[v] == 0) {
        for (const int o : back.into[v]) doomed.push_back(back.choice[o]);
      }
    }
  };
  for (const int c : Range{0, arena.choice_count()}) {
    if (sure_only && arena.outcomes(c).size() > 1) doomed.push_back(c);
  }
  Components components;
  do {
    throw_if_stopped();
    drop_doomed();
    components = strong_components(graph_of_kept(arena, kept));
    for (const int o : Range{0, arena.outcome_count()}) {
      const int c = back.choice[o];
      if (kept[c] && components.of[arena.target[o]] != components.of[back.vertex[c]])
        doomed.push_back(c);
    }
  } while (!doomed.empty());

  throw_if_stopped();
  std::vector<int> number(components.count, -1);
  std::vector<int> part(arena.vertex_count(), -1);
  int count = 0;
  for (const int c : Range{0, arena.choice_count()}) {
    if (!kept[c]) continue;
    int& own = number[components.of[back.vertex[c]]];
    if (own < 0) own = count++;
    part[back.vertex[c]] = own;
  }
  std::vector<Region> regions = split(arena, part, count, kept);
  for (Region& found : regions) {
    for (int& v : found.vertex) v = region.vertex[v];
    for (int& c : found.choice) c = region.choice[c];
  }
  return regions;
}

void steer_to(const Arena& arena, const std::vector<bool>& goal, std::vector<int>& policy) {
  const Predecessors back(arena);
  std::vector<double> distance(arena.vertex_count(), std::numeric_limits<double>::infinity());
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (const int v : arena.vertices()) {
    if (goal[v]) queue.emplace(distance[v] = 0, v);
  }
  while (!queue.empty()) {
    const auto [known, u] = queue.top();
    queue.pop();
    if (known > distance[u]) continue;
    for (const int o : back.into[u]) {
      const int v = back.vertex[back.choice[o]];
      const double through = known + 1 / std::max(arena.probability[o], tolerance::kLeastDivisor);
      if (through >= distance[v]) continue;
      policy[v] = back.choice[o];
      queue.emplace(distance[v] = through, v);
    }
  }
}

}  // namespace winmp
