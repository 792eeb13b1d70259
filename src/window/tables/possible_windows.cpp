#include "window/tables/possible_windows.hpp"

#include <cmath>

#include "model/groups.hpp"
#include "window/polling.hpp"
#include "window/tables/forward_layer.hpp"

namespace winmp {

PossibleWindows::PossibleWindows(const Arena& arena, const Table& table)
    : arena_(arena),
      table_(table),
      interval_(table.cells() < 5e7 ? 1 : static_cast<int>(std::sqrt(table.window))),
      ends_(arena.vertex_count(), 1) {
  for (const int t : Range{0, table.window}) {
    if (t % interval_ == 0) kept_.push_back(ends_);
    ends_ = advance(t, ends_);
  }
}

PossibleWindows::Marks PossibleWindows::advance(int t, const Marks& layer) const {
  Marks later;
  forward_layer(
      arena_, table_, t, layer, later, [](unsigned char& to, unsigned char more) { to |= more; },
      [](int /*outcome*/, unsigned char mark) { return mark; });
  return later;
}

std::vector<int> PossibleWindows::example(int cell, int steps) const {
  const Groups into = group_by(arena_.target, arena_.vertex_count());
  std::vector<int> source(arena_.outcome_count());
  for (const int v : arena_.vertices()) {
    for (const int o : arena_.edges(v)) source[o] = v;
  }
  std::vector<int> path;  // Backwards.
  // Puts before the path one of these outcomes that leads from a marked cell to `cell`.
  const auto step_back = [&](int t, const Marks& layer, std::span<const int> outcomes) {
    for (const int o : outcomes) {
      const std::size_t row = table_.row(t, source[o]);
      for (const int from : Range{0, table_.width(t, source[o])}) {
        if (layer[row + from] == 0 || table_.next(t, o, from) != cell) continue;
        cell = from;
        return path.push_back(o);
      }
      poll_after(table_.width(t, source[o]));
    }
  };
  for (int block = static_cast<int>(kept_.size()) - 1; block >= 0; --block) {
    const int first = block * interval_;
    std::vector<Marks> layers{kept_[block]};
    for (int t = first; t + 1 < std::min(first + interval_, table_.window); ++t)
      layers.push_back(advance(t, layers.back()));
    for (int i = static_cast<int>(layers.size()) - 1; i >= 0; --i)
      step_back(first + i, layers[i], path.empty() ? into.items : into[source[path.back()]]);
  }
  while (std::ssize(path) < steps && !into[source[path.back()]].empty())
    path.push_back(into[source[path.back()]].front());
  return {path.rbegin(), path.rend()};
}

}  // namespace winmp
