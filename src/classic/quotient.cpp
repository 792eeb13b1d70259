#include "classic/quotient.hpp"

#include "chain/components.hpp"

namespace winmp {

Quotient::Quotient(const Arena& whole, int start, const std::vector<Region>& components)
    : node(whole.vertex_count(), -1) {
  std::vector<bool> internal(whole.choice_count());
  const std::vector<bool> reached = reachable_from(graph_of(whole), start);
  int count = 0;
  for (const Region& component : components) {
    for (const int v : component.vertex) node[v] = count;
    for (const int c : component.choice) internal[c] = true;
    ++count;
  }
  for (const int v : whole.vertices()) node[v] = reached[v] && node[v] < 0 ? count++ : node[v];
  const Groups members = group_by(node, count + 1);
  for (const int own : members.groups()) {
    if (own < std::ssize(components) || own == count) {
      arena.add_outcome(count, 1);
      arena.end_choice();
      origin.push_back(-1);
    }
    for (const int v : members[own]) {
      for (const int c : whole.choices(v)) {
        if (internal[c] || !reached[v]) continue;
        // A choice is repeated until it leads elsewhere, however rarely it does.
        double leaving = 0;
        for (const int o : whole.outcomes(c))
          leaving += node[whole.target[o]] == own ? 0 : whole.probability[o];
        for (const int o : whole.outcomes(c)) {
          if (const int to = node[whole.target[o]]; to != own)
            arena.add_outcome(to, whole.probability[o] / leaving);
        }
        arena.end_choice();
        origin.push_back(c);
      }
    }
    arena.end_vertex();
  }
}

// No policy can go on for ever, so it is enough never to be forced into a bad component.
std::vector<bool> Quotient::choices_that_ensure(const std::vector<bool>& good) const {
  const Groups into = group_by(arena.target, arena.vertex_count());
  const std::vector<int> choice_of = row_of_entries(arena.first_outcome);
  const std::vector<int> owner = row_of_entries(arena.first_choice);
  std::vector<bool> ensures(arena.choice_count(), true);
  std::vector<int> left;
  for (const int v : arena.vertices()) left.push_back(arena.choices(v).size());
  std::vector<int> doomed;
  for (int i = 0; i < std::ssize(good); ++i) {
    if (!good[i]) doomed.push_back(arena.first_choice[i]);
  }
  while (!doomed.empty()) {
    const int c = doomed.back();
    doomed.pop_back();
    if (!ensures[c]) continue;
    ensures[c] = false;
    if (--left[owner[c]] > 0) continue;
    for (const int o : into[owner[c]]) doomed.push_back(choice_of[o]);
  }
  return ensures;
}

}  // namespace winmp
