#include "search/exact/unfolding.hpp"

#include <array>
#include <memory>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

// What the unfolding and its solver take in bytes, on the high side so that a refusal is quick.
constexpr double kStateBytes = 600;
constexpr double kTransitionBytes = 60;

// How windows are judged, by the choices of a component. Choices with the same letter are alike in
// every window.
struct Alphabet {
  Decomposition rules;
  std::vector<int> letter;
  std::vector<double> step_cost;
};

Alphabet alphabet_of(const Problem& problem, const Region& component) {
  const int choices = component.arena.choice_count();
  Alphabet alphabet;
  if (problem.decomposition) {
    alphabet = {plain_decomposition(problem), {}, std::vector<double>(choices)};
    alphabet.rules.extend = [&](std::span<Sum> key, int c) {
      problem.decomposition->extend(key, component.choice[c]);
    };
    for (const int c : Range{0, choices}) alphabet.letter.push_back(c);
    return alphabet;
  }
  Terms terms = split_eval(problem, component, true);
  alphabet.step_cost = std::move(terms.step_cost);
  for (double& cost : alphabet.step_cost) cost += terms.constant;
  if (terms.nonlinear.empty()) return alphabet;
  const auto lattice =
      std::make_shared<Lattice>(std::move(terms.nonlinear[0]), problem.window, true);
  alphabet.rules = {std::vector<Sum>(lattice->axes().size()),
                    [lattice](std::span<Sum> key, int c) {
                      for (std::size_t j = 0; j < key.size(); ++j)
                        key[j] += lattice->axes()[j].step[c];
                    },
                    [lattice](std::span<const Sum> key) { return lattice->value(key); }};
  TupleSet<Sum> letters(lattice->axes().size());
  for (const int c : Range{0, choices}) {
    std::vector<Sum> key = alphabet.rules.empty;
    alphabet.rules.extend(key, c);
    alphabet.letter.push_back(letters.insert(key));
  }
  return alphabet;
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
  if (problem.window == 1) return {component, compile_within(problem, component, 1).step_cost};
  const Alphabet alphabet = alphabet_of(problem, component);
  if (alphabet.letter.empty()) return {component, alphabet.step_cost};
  const Arena& arena = component.arena;
  const std::size_t length = alphabet.rules.empty.size();

  Level level{.keys = alphabet.rules.empty};
  for (const int v : arena.vertices()) level.states.insert(std::array{0, v});
  // The history of the same length after one more step.
  const auto slide = [&](int history, int c) {
    return level.tail.empty()
               ? 0
               : level.histories.insert(std::array{level.tail[history], alphabet.letter[c]});
  };
  std::vector<Sum> key(length);
  const auto extend_key = [&](int history, int c) {
    std::copy_n(level.keys.data() + history * length, length, key.begin());
    alphabet.rules.extend(key, c);
  };
  double earlier_bytes = 0;  // Counts a little, to cap the time where levels grow slowly.
  for (int letters = 1; letters < problem.window; ++letters) {
    Level next;
    double bytes = 0;
    for (const int state : Range{0, level.states.size()}) {
      const int history = level.states[state][0];
      for (const int c : arena.choices(level.states[state][1])) {
        const int longer = next.histories.insert(std::array{history, alphabet.letter[c]});
        if (longer == std::ssize(next.tail)) {
          next.tail.push_back(slide(history, c));
          extend_key(history, c);
          next.keys.insert(next.keys.end(), key.begin(), key.end());
          bytes += 32.0 * static_cast<double>(length);
        }
        for (const int o : arena.outcomes(c)) {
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
      const int later = slide(history, c);
      for (const int o : arena.outcomes(c)) {
        region.arena.add_outcome(level.states.insert(std::array{later, arena.target[o]}),
                                 arena.probability[o]);
      }
      region.arena.end_choice();
      region.choice.push_back(component.choice[c]);
      extend_key(history, c);
      result.cost.push_back(alphabet.step_cost[c] + alphabet.rules.value(key));
    }
    region.arena.end_vertex();
    region.vertex.push_back(component.vertex[v]);
  }
  return result;
}

}  // namespace winmp
