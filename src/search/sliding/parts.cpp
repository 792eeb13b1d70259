#include "search/sliding/parts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/tolerances.hpp"

namespace winmp {
namespace {

constexpr double kMostScores = 3e6;  // A result lists them all.

}  // namespace

PartBuilder::PartBuilder(const Region& region, const RelaxedTerms& terms,
                         const std::vector<Automaton>& forbidden, double scale)
    : region_(region), terms_(terms), forbidden_(forbidden) {
  const double unit = tolerance::kScoreUnit * (scale > 0 && std::isfinite(scale) ? scale : 1);
  while (scaled_ratio(1, 1, exponent_) < unit) ++exponent_;
  while (scaled_ratio(1, 1, exponent_) > unit) --exponent_;
}

// Short decimals keep the result and the exported code small.
double PartBuilder::rounded(double score) const {
  return std::isfinite(score)
             ? scaled_ratio(std::round(scaled_ratio(score, 1, -exponent_)), 1, exponent_) + 0
             : kInfinity;
}

bool PartBuilder::fits(const Guide& guide) const {
  double numbers = 0;
  for (const std::vector<Automaton>* some : {&terms_.terms, &forbidden_}) {
    for (const Automaton& own : *some)
      numbers += (own.cells() + own.width.back()) * (guide.size() + own.letters);
  }
  return numbers <= kMostScores;
}

std::optional<SlidingController::Part> PartBuilder::improving(const Guide& guide) const {
  if (!fits(guide)) return {};
  const std::vector<int> choice_of = row_of_entries(region_.arena.first_outcome);
  std::vector<double> cost(guide.size());
  for (const int pair : guide.nodes()) {
    for (const int e : guide.edges(pair))
      cost[pair] += guide.probability[e] * terms_.step_cost[choice_of[guide.outcome[e]]];
  }
  std::vector<Scores> scores;
  for (const Automaton& term : terms_.terms) scores.push_back(guide.expected_values(term, cost));
  return finish(guide, std::move(scores), guide.bias(std::move(cost)));
}

std::optional<SlidingController::Part> PartBuilder::relaxed(const std::vector<Scores>& by_vertex,
                                                            const Guide& guide) const {
  if (!fits(guide)) return {};
  const std::vector<int> vertex_of = row_of_entries(guide.first_pair);
  std::vector<Scores> scores;
  for (const Scores& term : by_vertex) {
    Scores& own = scores.emplace_back();
    for (const std::vector<double>& layer : term) {
      const std::ptrdiff_t width = std::ssize(layer) / region_.arena.vertex_count();
      std::vector<double>& by_pair = own.emplace_back();
      for (const int v : vertex_of)
        by_pair.insert(by_pair.end(), layer.begin() + v * width, layer.begin() + (v + 1) * width);
    }
  }
  return finish(guide, std::move(scores), std::vector<double>(guide.size()));
}

// Adds the vetoes, and keeps the pairs from which the guide is safe.
std::optional<SlidingController::Part> PartBuilder::finish(const Guide& guide,
                                                           std::vector<Scores> scores,
                                                           std::vector<double> bias) const {
  const Arena& arena = region_.arena;
  std::vector<const Automaton*> automata;
  for (const Automaton& term : terms_.terms) automata.push_back(&term);
  std::vector<double> danger(guide.size());
  for (const Automaton& rule : forbidden_) {
    automata.push_back(&rule);
    scores.push_back(guide.expected_values(rule, danger));
  }
  const std::vector<bool> unsafe = guide.can_reach({danger.begin(), danger.end()});

  SlidingController::Part part{.first_pair = {0}};
  std::vector<int> pairs;
  std::vector<bool> kept;
  for (const int v : arena.vertices()) {
    for (const int pair : Range{guide.first_pair[v], guide.first_pair[v + 1]}) {
      if (unsafe[pair]) continue;
      pairs.push_back(pair);
      part.bias.push_back(rounded(bias[pair]));
    }
    kept.push_back(std::ssize(pairs) > part.first_pair.back());
    if (!kept.back()) continue;
    part.vertices.push_back(region_.vertex[v]);
    part.first_pair.push_back(static_cast<int>(pairs.size()));
  }
  if (pairs.empty()) return {};
  std::vector<int> outcomes;
  for (const int v : arena.vertices()) {
    for (const int c : kept[v] ? arena.choices(v) : Range{}) {
      const Range own = arena.outcomes(c);
      if (!std::all_of(&arena.target[own.first], &arena.target[own.first] + own.size(),
                       [&](int u) { return kept[u]; }))
        continue;
      part.choices.push_back(region_.choice[c]);
      part.cost.push_back(rounded(terms_.step_cost[c]));
      for (const int o : own) outcomes.push_back(o);
    }
  }
  for (std::size_t k = 0; k < automata.size(); ++k) {
    const Automaton& automaton = *automata[k];
    SlidingController::Table& table = part.tables.emplace_back();
    table.letters = automaton.letters;
    for (const int o : outcomes) table.letter.push_back(automaton.letter[o]);
    for (const int t : Range{0, automaton.length()}) {
      SlidingController::Table::Layer& layer = table.layers.emplace_back();
      layer.width = automaton.width[t + 1];
      for (const int cell : Range{0, automaton.width[t]}) {
        for (const int letter : Range{0, automaton.letters})
          layer.next.push_back(automaton.step(t, letter)[cell]);
      }
      for (const int pair : pairs) {
        for (const int cell : Range{0, layer.width})
          layer.score.push_back(rounded(scores[k][t][pair * layer.width + cell]));
      }
    }
  }
  return part;
}

}  // namespace winmp
