#include "window/gradient/wiring.hpp"

#include <algorithm>
#include <cmath>

#include "chain/components.hpp"

namespace winmp {
namespace {

// The bundle for blocks of a height, in which the blocks of `phase` are being added.
Wiring::Bundle& bundle_for(std::vector<Wiring::Bundle>& bundles, int height, int phase) {
  for (Wiring::Bundle& bundle : bundles) {
    if (bundle.height == height) return bundle;
  }
  bundles.push_back({.height = height, .first_block = std::vector<std::size_t>(phase + 1, 1)});
  return bundles.back();
}

}  // namespace

Wiring::Wiring(const Arena& arena, const PairGraph& graph, const std::vector<int>& shift,
               std::ptrdiff_t mass_stride, std::ptrdiff_t future_stride, double wanted_rows) {
  const Graph steps = graph_of(arena);
  Components classes = cyclic_classes(steps);
  const int strips =
      static_cast<int>(std::min<double>(classes.count, std::round(graph.size() / wanted_rows)));
  if (strips <= 1) classes = {std::vector<int>(arena.vertex_count()), 1};
  period_ = classes.count;
  strip_phases_ = (period_ + std::max(strips, 1) - 1) / std::max(strips, 1);
  const Groups members = group_by(classes.of, period_);
  const int listed = period_ + strip_phases_ - 1;

  std::vector<int> place(graph.size());  // by pair: among the rows of its phase
  for (const int phase : Range{-1, listed + 1}) {
    for (const int v : members[(phase + period_) % period_]) {
      for (const int pair : graph.pairs(v)) {
        place[pair] = static_cast<int>(pair_.size()) - first_row_.back();
        pair_.push_back(pair);
      }
    }
    first_row_.push_back(static_cast<int>(pair_.size()));
  }
  for (const int phase : Range{0, period_})
    most_rows_ = std::max(most_rows_, first_row(phase + strip_phases_) - first_row(phase));

  const Groups into = group_by(arena.target, arena.vertex_count());
  const std::vector<int> source = row_of_entries(steps.first_edge);
  for (const int phase : Range{0, listed}) {
    for (const int v : members[phase % period_]) {
      const Range pairs = graph.pairs(v);
      for (int m = 0; m < pairs.size(); m += kernel::kMostRows) {
        const int height = std::min(kernel::kMostRows, pairs.size() - m);
        const int row = first_row(phase) + place[pairs.first + m];

        Bundle& back = bundle_for(backwards_, height, phase);
        const Range moves = graph.edges(pairs.first + m);
        for (const int e : moves) {
          back.sources.push_back((first_row(phase + 1) + place[graph.target[e]]) * future_stride +
                                 shift[graph.outcome[e]]);
          for (const int r : Range{0, height}) back.move.push_back(e + r * moves.size());
        }
        back.blocks.push_back({row * future_stride, row * mass_stride, std::ssize(back.sources)});

        Bundle& forth = bundle_for(forwards_, height, phase);
        for (const int o : into[v]) {
          for (const int from : graph.pairs(source[o])) {
            forth.sources.push_back((first_row(phase - 1) + place[from]) * mass_stride - shift[o]);
            for (const int r : Range{0, height}) forth.move.push_back(graph.move(from, o, m + r));
          }
        }
        forth.blocks.push_back({row * mass_stride, 0, std::ssize(forth.sources)});
      }
    }
    for (std::vector<Bundle>* bundles : {&forwards_, &backwards_}) {
      for (Bundle& bundle : *bundles) bundle.first_block.push_back(bundle.blocks.size());
    }
  }
}

}  // namespace winmp
