#include "window/tables/automaton.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

#include "model/groups.hpp"
#include "model/stop.hpp"
#include "model/tuple_set.hpp"

namespace winmp {
namespace {

// Drops the cells that no word reaches, and merges those that no word tells apart.
void minimise(Automaton& automaton) {
  const int length = automaton.length();
  std::vector<std::vector<bool>> reached{{true}};
  for (const int t : Range{0, length}) {
    reached.emplace_back(automaton.width[t + 1]);
    for (const int cell : Range{0, automaton.width[t]}) {
      for (const int letter : reached[t][cell] ? Range{0, automaton.letters} : Range{})
        reached[t + 1][automaton.step(t, letter)[cell]] = true;
    }
  }
  std::map<double, int> values;
  std::vector<int> later(automaton.value.size());  // by old cell: the new one
  for (const int cell : Range{0, automaton.width[length]}) {
    if (reached[length][cell])
      later[cell] = values.try_emplace(automaton.value[cell], values.size()).first->second;
  }
  automaton.value.resize(automaton.width[length] = static_cast<int>(values.size()));
  for (const auto& [value, cell] : values) automaton.value[cell] = value;
  std::vector<int> future(automaton.letters);
  for (int t = length - 1; t >= 0; --t) {
    throw_if_stopped();
    TupleSet<int> futures(automaton.letters);
    std::vector<int> now(automaton.width[t]);
    for (const int cell : Range{0, automaton.width[t]}) {
      if (!reached[t][cell]) continue;
      for (const int letter : Range{0, automaton.letters})
        future[letter] = later[automaton.step(t, letter)[cell]];
      now[cell] = futures.insert(future);
    }
    automaton.width[t] = futures.size();
    automaton.next[t].clear();
    for (const int letter : Range{0, automaton.letters}) {
      for (const int cell : Range{0, futures.size()})
        automaton.next[t].push_back(futures[cell][letter]);
    }
    later = std::move(now);
  }
}

}  // namespace

Automaton::Automaton(const Arena& arena, const Table& table)
    : letter(arena.outcome_count()), value(table.value) {
  // Refined age by age. In a uniform sparse table, outcomes that step alike share their map.
  for (const int t : Range{0, table.dense() ? 1 : table.window}) {
    TupleSet<std::size_t> classes(2);
    for (const int o : Range{0, arena.outcome_count()}) {
      const std::size_t own = table.dense() ? table.shift[o] : table.layers[t].first_next[o];
      letter[o] =
          classes.insert(std::array<std::size_t, 2>{static_cast<std::size_t>(letter[o]), own});
    }
    letters = classes.size();
  }
  const Groups outcomes = group_by(letter, letters);
  for (const int t : Range{0, table.window + 1}) width.push_back(table.width(t, 0));
  for (const int t : Range{0, table.window}) {
    std::vector<int>& map = next.emplace_back();
    for (const int own : outcomes.groups()) {
      for (const int cell : Range{0, width[t]})
        map.push_back(table.next(t, outcomes[own][0], cell));
    }
  }
  minimise(*this);
}

double Automaton::most_entries(const Arena& arena, const Table& table) {
  if (!table.dense()) return table.bytes() / sizeof(int);
  const std::set<int> shifts(table.shift.begin(), table.shift.end());
  return table.cells() / arena.vertex_count() * static_cast<double>(shifts.size());
}

double Automaton::steady_value(int own_letter) const {
  int cell = 0;
  for (const int t : Range{0, length()}) cell = step(t, own_letter)[cell];
  return value[cell];
}

double Automaton::cells() const { return std::accumulate(width.begin(), width.end() - 1, 0.0); }

std::optional<Table> forbidden_windows(const Problem& problem, const Requirement& requirement,
                                       const Region& region, const TableOptions& options) {
  std::optional<Table> table = compile_whole({problem, requirement}, region, options);
  if (!table) return {};
  for (double& value : table->value) value = value > 0 ? kInfinity : 0;
  return table;
}

}  // namespace winmp
