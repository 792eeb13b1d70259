#include "search/exact/unfolding.hpp"

#include <array>
#include <memory>
#include <utility>

#include "model/groups.hpp"
#include "model/tuple_set.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

// What the unfolding and its solver take in bytes, on the high side so that a refusal is quick.
constexpr double kStateBytes = 600;
constexpr double kTransitionBytes = 60;

// How windows are judged, by the outcomes of a component. Outcomes with the same letter are alike
// in every window.
struct Alphabet {
  std::vector<double> step_cost;  // by choice
  int window = 1;
  std::vector<int> letter{};
  std::vector<Sum> empty{};
  std::function<void(std::span<Sum> key, int t, int choice, int outcome)> extend{};
  std::function<double(std::span<const Sum> key)> value{};
};

Alphabet alphabet_of(const Problem& problem, const Region& component) {
  if (problem.decomposition && problem.window > 1) {
    const Measure own(problem);
    return {std::vector<double>(component.choice.size()),
            problem.window,
            row_of_entries(component.arena.first_outcome),
            own.empty(),
            [&](std::span<Sum> key, int, int c, int) {
              problem.decomposition->extend(key, component.choice[c]);
            },
            [own](std::span<const Sum> key) { return own.value(key); }};
  }
  Terms terms = problem.decomposition ? Terms{compile_within(problem, component, 1)}
                                      : split_eval(problem, component, true);
  for (double& cost : terms.step_cost) cost += terms.constant;
  if (terms.nonlinear.empty()) return {std::move(terms.step_cost)};
  const auto lattice = std::make_shared<Lattice>(std::move(terms.nonlinear[0]), true);
  return {std::move(terms.step_cost),
          lattice->window(),
          lattice->letters(),
          std::vector<Sum>(lattice->axes().size()),
          [lattice](std::span<Sum> key, int t, int, int o) { lattice->extend(key, t, o); },
          [lattice](std::span<const Sum> key) { return lattice->value(key); }};
}

// The states whose histories have one length.
struct Level {
  TupleSet<int> histories{2};  // (the history without its last letter, that letter)
  std::vector<int> tail;       // by history: the history without its first letter
  std::vector<Sum> keys;       // by history: its representative
  TupleSet<int> states{2};     // (history, vertex)
};

}  // namespace

Unfolding unfold(const Problem& problem, const Region& component, double most_bytes,
                 const KeepGoing& keep_going) {
  const Alphabet alphabet = alphabet_of(problem, component);
  if (alphabet.letter.empty()) return {component, alphabet.step_cost};
  const Arena& arena = component.arena;
  const std::size_t length = alphabet.empty.size();

  Level level{.keys = alphabet.empty};
  for (const int v : arena.vertices()) level.states.insert(std::array{0, v});
  // The history of the same length after one more step.
  const auto slide = [&](int history, int o) {
    return level.tail.empty()
               ? 0
               : level.histories.insert(std::array{level.tail[history], alphabet.letter[o]});
  };
  std::vector<Sum> key(length);
  const auto extend_key = [&](int history, int t, int c, int o) {
    std::copy_n(level.keys.data() + history * length, length, key.begin());
    alphabet.extend(key, t, c, o);
  };
  double earlier_bytes = 0;  // Counts a little, to cap the time where levels grow slowly.
  for (int letters = 1; letters < alphabet.window; ++letters) {
    Level next;
    double bytes = 0;
    for (const int state : Range{0, level.states.size()}) {
      const int history = level.states[state][0];
      for (const int c : arena.choices(level.states[state][1])) {
        for (const int o : arena.outcomes(c)) {
          const int longer = next.histories.insert(std::array{history, alphabet.letter[o]});
          if (longer == std::ssize(next.tail)) {
            next.tail.push_back(slide(history, o));
            extend_key(history, letters - 1, c, o);
            next.keys.insert(next.keys.end(), key.begin(), key.end());
            bytes += 32.0 * static_cast<double>(length);
          }
          const int before = next.states.size();
          if (next.states.insert(std::array{longer, arena.target[o]}) == before) {
            bytes += kStateBytes + kTransitionBytes * arena.edges(arena.target[o]).size();
          }
        }
      }
      if (std::max(bytes, earlier_bytes / 4) > most_bytes || (state % 4096 == 0 && !keep_going())) {
        return {.largest_window = letters};
      }
    }
    earlier_bytes += bytes;
    level = std::move(next);
  }

  Unfolding result;
  Region& region = result.region;
  for (const int state : Range{0, level.states.size()}) {
    const int history = level.states[state][0];
    const int v = level.states[state][1];
    for (const int c : arena.choices(v)) {
      double cost = alphabet.step_cost[c];
      for (const int o : arena.outcomes(c)) {
        region.arena.add_outcome(
            level.states.insert(std::array{slide(history, o), arena.target[o]}),
            arena.probability[o], arena.own_row(o));
        extend_key(history, alphabet.window - 1, c, o);
        cost += arena.probability[o] * alphabet.value(key);
      }
      region.arena.end_choice();
      region.choice.push_back(component.choice[c]);
      result.cost.push_back(cost);
    }
    region.arena.end_vertex();
    region.vertex.push_back(component.vertex[v]);
  }
  return result;
}

}  // namespace winmp
