#include "formats/building/random_pay.hpp"

#include <set>
#include <utility>

#include "formats/building/names.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace winmp {

void draw_on_arrival(Mdp& mdp, const std::vector<double>& weights) {
  const Arena old = std::exchange(mdp.arena, {});
  const std::vector<Vertex> states = std::exchange(mdp.vertices, {});
  std::set<std::string> ids;
  const auto arrive = [&](int state, double probability) {
    for (const int c : old.choices(state)) {
      if (const double p = probability * weights[c]; p > 0) mdp.arena.add_outcome(c, p);
    }
  };
  const auto end_vertex = [&](const std::string& id) {
    mdp.arena.end_choice();
    mdp.arena.end_vertex();
    mdp.vertices.push_back({unique_name(id, ids), VertexKind::kChance});
    if (mdp.arena.vertex_count() > limits::kVertices) throw too_many(limits::kVertices, "vertices");
    if (mdp.arena.outcome_count() > limits::kTransitions)
      throw too_many(limits::kTransitions, "transitions");
  };
  for (const int v : old.vertices()) {
    for (const int c : old.choices(v)) {
      for (const int o : old.outcomes(c)) arrive(old.target[o], old.probability[o]);
      end_vertex(states[v].id + (old.choices(v).size() > 1 ? " [" + mdp.actions[c] + "]" : ""));
    }
  }
  if (mdp.initial) {
    const int start = *mdp.initial;
    mdp.initial = old.first_choice[start];
    if (old.choices(start).size() > 1) {
      // The first draw takes a step of its own, which the long run does not notice.
      for (Payoff& payoff : mdp.payoffs) payoff.units.push_back(payoff.units[*mdp.initial]);
      mdp.initial = mdp.arena.vertex_count();
      arrive(start, 1);
      end_vertex(states[start].id);
    }
  }
  mdp.actions.assign(mdp.vertices.size(), "");
}

}  // namespace winmp
