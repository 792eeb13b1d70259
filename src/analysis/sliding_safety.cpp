#include "analysis/sliding_safety.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/groups.hpp"
#include "model/stop.hpp"
#include "model/tuple_set.hpp"
#include "window/tables/automaton.hpp"
#include "window/tables/possible_windows.hpp"

namespace winmp {
namespace {

using ControllerPart = SlidingController::Part;

// The allowed choices on these vertices. Outcomes that lead elsewhere go to one more, dead vertex.
Region allowed_region(const Arena& arena, const std::vector<int>& vertices,
                      const std::vector<int>& choices) {
  Region region{.vertex = vertices, .choice = choices};
  auto choice = choices.begin();
  for (const int v : vertices) {
    for (; choice != choices.end() && *choice < arena.choices(v).last; ++choice) {
      for (const int o : arena.outcomes(*choice)) {
        const bool inside = std::binary_search(vertices.begin(), vertices.end(), arena.target[o]);
        region.arena.add_outcome(
            inside ? position_in(vertices, arena.target[o]) : static_cast<int>(vertices.size()),
            arena.probability[o], arena.own_row(o));
      }
      region.arena.end_choice();
    }
    region.arena.end_vertex();
  }
  return region;
}

bool is_closed(const Region& region) {
  return *std::max_element(region.arena.target.begin(), region.arena.target.end()) <
         region.arena.vertex_count();
}

// Whether all that is finite for one pair stays so for another, after an outcome.
bool stays_finite(const ControllerPart& part, std::size_t from, int outcome, std::size_t to) {
  for (const SlidingController::Table& table : part.tables) {
    for (std::size_t t = 0; t < table.layers.size(); ++t) {
      const SlidingController::Table::Layer& layer = table.layers[t];
      const int width = t == 0 ? 1 : table.layers[t - 1].width;
      for (const int cell : Range{0, width}) {
        const int next = layer.next[cell * table.letters + table.letter[outcome]];
        if (std::isinf(layer.score[to * layer.width + next]) &&
            (t == 0 || std::isfinite(table.layers[t - 1].score[from * width + cell])))
          return false;
      }
    }
  }
  return std::isfinite(part.bias[to]);
}

template <class Test>
bool any_in(Range range, Test test) {
  for (const int i : range) {
    if (test(i)) return true;
  }
  return false;
}

bool always_has_a_finite_choice(const ControllerPart& part, const Arena& arena) {
  const auto pairs = [&](int v) { return Range{part.first_pair[v], part.first_pair[v + 1]}; };
  const auto goes_on = [&](int v, int pair) {
    return any_in(arena.choices(v), [&](int c) {
      return std::isfinite(part.cost[c]) && !any_in(arena.outcomes(c), [&](int o) {
               return !any_in(pairs(arena.target[o]),
                              [&](int to) { return stays_finite(part, pair, o, to); });
             });
    });
  };
  return !any_in(arena.vertices(), [&](int v) {
    throw_if_stopped();
    return !any_in(pairs(v), [&](int pair) { return std::isfinite(part.bias[pair]); }) ||
           any_in(pairs(v),
                  [&](int pair) { return std::isfinite(part.bias[pair]) && !goes_on(v, pair); });
  });
}

// Runs both automata on all words.
bool forbids_all_of(const SlidingController::Table& table, const Automaton& rule) {
  if (std::ssize(table.layers) != rule.length()) return false;
  TupleSet<int> letters(2);
  for (std::size_t o = 0; o < rule.letter.size(); ++o)
    letters.insert(std::array{table.letter[o], rule.letter[o]});
  TupleSet<int> cells(2);
  cells.insert(std::array{0, 0});
  for (const int t : Range{0, rule.length()}) {
    TupleSet<int> later(2);
    for (const int i : Range{0, cells.size()}) {
      for (const int l : Range{0, letters.size()}) {
        later.insert(std::array{table.layers[t].next[cells[i][0] * table.letters + letters[l][0]],
                                rule.step(t, letters[l][1])[cells[i][1]]});
      }
    }
    // A table that says the same has no more states together with the rule than both have apart.
    if (later.size() > 4 * (table.layers[t].width + rule.width[t + 1])) return false;
    cells = std::move(later);
  }
  const SlidingController::Table::Layer& last = table.layers.back();
  const Range pairs{0, static_cast<int>(last.score.size()) / last.width};
  return !any_in({0, cells.size()}, [&](int i) {
    return rule.value[cells[i][1]] > 0 && any_in(pairs, [&](int pair) {
             return std::isfinite(last.score[pair * last.width + cells[i][0]]);
           });
  });
}

bool is_safe_part(const Problem& problem, const ControllerPart& part, const Region& region,
                  const Requirement& requirement) {
  TableOptions options = kQuickTable;
  options.uniform = true;
  const std::optional<Table> forbidden = forbidden_windows(problem, requirement, region, options);
  if (!forbidden) return false;
  const PossibleWindows windows(region.arena, *forbidden);
  if (!any_in({0, static_cast<int>(forbidden->value.size())},
              [&](int cell) { return forbidden->value[cell] > 0 && windows.can_end_in(cell); }))
    return true;
  const Automaton rule(region.arena, *forbidden);
  return std::any_of(part.tables.begin(), part.tables.end(),
                     [&](const auto& table) { return forbids_all_of(table, rule); }) &&
         always_has_a_finite_choice(part, region.arena);
}

}  // namespace

Safety prove_always(const Problem& problem, const SlidingController& controller,
                    const Requirement& requirement) {
  const Arena& arena = problem.mdp.arena;
  std::vector<int> passed;  // The vertices and choices of the parts that can be left.
  std::vector<int> passing;
  for (const ControllerPart& part : controller.parts) {
    if (part.vertices.empty()) continue;
    const Region region = allowed_region(arena, part.vertices, part.choices);
    if (!is_closed(region)) {
      passed.insert(passed.end(), part.vertices.begin(), part.vertices.end());
      passing.insert(passing.end(), part.choices.begin(), part.choices.end());
    } else if (!is_safe_part(problem, part, region, requirement)) {
      return Safety::kNotProved;
    }
  }
  std::sort(passed.begin(), passed.end());
  std::sort(passing.begin(), passing.end());
  Region way = allowed_region(arena, passed, passing);
  way.arena.end_vertex();
  if (!end_components(way).empty()) return Safety::kNotProved;
  return std::binary_search(passed.begin(), passed.end(), controller.start) ? Safety::kInTheLongRun
                                                                            : Safety::kFromTheStart;
}

}  // namespace winmp
