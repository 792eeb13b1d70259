#include "search/sliding/guide.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "chain/components.hpp"
#include "chain/total_reward.hpp"
#include "model/vectors.hpp"
#include "search/shared/candidate.hpp"
#include "search/shared/memory_states.hpp"

namespace winmp {
namespace {

constexpr double kCautiousWork = 1e8;   // Roughly in nanoseconds.
constexpr double kWeightOfRisk = 0.01;  // Against a step that breaks the rule when it is repeated.

// By letter, from 0 to 1: the chance that a random word is forbidden if it ends in that letter.
std::vector<double> risks(const Automaton& rule) {
  std::vector<double> mass{1};
  std::vector<double> risk(rule.letters);
  for (const int t : Range{0, rule.length()}) {
    std::vector<double> later(rule.width[t + 1]);
    for (const int letter : Range{0, rule.letters}) {
      for (const int cell : Range{0, rule.width[t]}) {
        const int next = rule.step(t, letter)[cell];
        later[next] += mass[cell] / rule.letters;
        if (t + 1 == rule.length() && rule.value[next] == 0) risk[letter] -= mass[cell];
      }
    }
    mass = std::move(later);
  }
  // It has counted the words that are allowed, which keeps the digits where few are.
  as_vector(risk).array() -= as_vector(risk).minCoeff();
  if (const double most = as_vector(risk).maxCoeff(); most > 0) as_vector(risk) /= most;
  return risk;
}

}  // namespace

Guide::Guide(const Region& region, const Strategy& strategy) {
  const Arena& arena = region.arena;
  std::vector<int> vertex;
  for (const Pair pair : strategy.pairs) vertex.push_back(position_in(region.vertex, pair.vertex));
  const Groups pairs_at = group_by(vertex, arena.vertex_count());
  std::vector<bool> covered;
  std::vector<int> node(strategy.size());
  first_pair = {0};
  for (const int v : arena.vertices()) {
    covered.push_back(!pairs_at[v].empty());
    int next = first_pair.back();
    for (const int pair : pairs_at[v]) node[pair] = next++;
    first_pair.push_back(std::max(next, first_pair.back() + 1));
  }
  std::vector<int> steering(arena.vertex_count());
  steer_to(arena, covered, steering);
  for (const int v : arena.vertices()) {
    for (const int pair : pairs_at[v]) {
      for (const Move& move : strategy.moves_of(pair)) {
        add_edge(node[move.to], move.probability);
        outcome.push_back(outcome_of(region, move, vertex[move.to]));
      }
      end_node();
    }
    if (covered[v]) continue;
    for (const int o : arena.outcomes(steering[v])) {
      add_edge(first_pair[arena.target[o]], arena.probability[o]);
      outcome.push_back(o);
    }
    end_node();
  }
}

Scores Guide::expected_values(const Automaton& term, std::vector<double>& at_start) const {
  Scores layers(term.length() + 1);
  for (int pair = 0; pair < size(); ++pair)
    layers.back().insert(layers.back().end(), term.value.begin(), term.value.end());
  for (int t = term.length() - 1; t >= 0; --t) {
    throw_if_stopped();
    const std::size_t width = term.width[t];
    layers[t].resize(size() * width);
    for (const int pair : nodes()) {
      for (const int e : edges(pair)) {
        const double* const later =
            &layers[t + 1][static_cast<std::size_t>(target[e]) * term.width[t + 1]];
        const int* const next = term.step(t, term.letter[outcome[e]]);
        for (std::size_t i = 0; i < width; ++i)
          layers[t][pair * width + i] += probability[e] * later[next[i]];
      }
    }
  }
  as_vector(at_start) += as_vector(layers[0]);
  layers.erase(layers.begin());
  return layers;
}

std::vector<double> Guide::bias(std::vector<double> cost) const {
  const std::vector<int> bottom = bottom_components(*this)[0];
  const std::vector<double> pi = invariant_distribution(restricted(*this, bottom));
  double gain = 0;
  for (std::size_t i = 0; i < pi.size(); ++i) gain += pi[i] * cost[bottom[i]];
  as_vector(cost).array() -= gain;
  const int pin = bottom[std::max_element(pi.begin(), pi.end()) - pi.begin()];
  std::swap(cost[pin], cost.back());
  // However accurate it is, the controller is judged by simulation.
  std::vector<double> total = total_reward(with_last(*this, pin), cost).reward;
  std::swap(total[pin], total.back());
  return total;
}

std::vector<bool> Guide::can_reach(const std::vector<bool>& some) const {
  const Components components = strong_components(*this);
  std::vector<bool> reaches(components.count);
  for (const int pair : group_by(components.of, components.count).items) {
    bool own = some[pair] || reaches[components.of[pair]];
    for (const int e : edges(pair)) own = own || reaches[components.of[target[e]]];
    reaches[components.of[pair]] = own;
  }
  std::vector<bool> by_pair;
  for (const int component : components.of) by_pair.push_back(reaches[component]);
  return by_pair;
}

Strategy cautious_strategy(const Region& region, const std::vector<Automaton>& forbidden) {
  const Arena& arena = region.arena;
  std::vector<double> cost(arena.choice_count());
  for (const Automaton& rule : forbidden) {
    std::vector<double> by_letter = risks(rule);
    for (const int letter : Range{0, rule.letters})
      by_letter[letter] =
          kWeightOfRisk * by_letter[letter] + (rule.steady_value(letter) > 0 ? 1 : 0);
    for (const int c : Range{0, arena.choice_count()}) {
      for (const int o : arena.outcomes(c))
        cost[c] += arena.probability[o] * by_letter[rule.letter[o]];
    }
  }
  return strategy_of(region, solve_mean_payoff(arena, cost, {kCautiousWork}).policy);
}

}  // namespace winmp
