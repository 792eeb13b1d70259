#include "window/reference.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/polling.hpp"
#include "window/tables/plan.hpp"

namespace winmp {
namespace {

void refuse_too_many_paths(const Strategy& strategy, int window) {
  std::vector<double> paths(strategy.size(), 1);
  for (int t = 0; t < window; ++t) {
    std::vector<double> longer(strategy.size());
    for (const int pair : Range{0, strategy.size()}) {
      for (const Move& move : strategy.moves_of(pair)) longer[pair] += paths[move.to];
    }
    paths = std::move(longer);
    if (std::accumulate(paths.begin(), paths.end(), 0.0) > 1e9) {
      throw limit_error(
          "Depth-first search would follow more than 1e9 paths, which is its limit. "
          "Use --engine compiled, or a smaller window d.");
    }
  }
}

void add_window(WindowValues& values, int start, double probability, double value) {
  values.expected[start] += probability * value;
  values.highest = std::max(values.highest, value);
}

}  // namespace

WindowValues window_values_by_maps(const Measure& measure, const Strategy& strategy,
                                   int budget_mib) {
  const std::size_t length = measure.empty().size();
  // A key is a representative and then a pair.
  struct Map {
    TupleSet<Sum> keys;
    std::vector<double> probability;
  };
  WindowValues values{std::vector<double>(strategy.size())};
  for (const int start : Range{0, strategy.size()}) {
    std::vector<Sum> key = measure.empty();
    key.push_back(start);
    Map map{TupleSet<Sum>(length + 1), {1}};
    map.keys.insert(key);
    for (int t = 0; t < measure.steps(); ++t) {
      Map next{TupleSet<Sum>(length + 1), {}};
      for (const int i : Range{0, map.keys.size()}) {
        for (const Move& move : strategy.moves_of(static_cast<int>(map.keys[i].back()))) {
          std::copy_n(map.keys[i].begin(), length, key.begin());
          measure.extend({key.data(), length}, t, move.choice, move.pay_row());
          poll_after(50);
          key.back() = move.to;
          const int j = next.keys.insert(key);
          next.probability.resize(next.keys.size());
          next.probability[j] += map.probability[i] * move.probability;
        }
        if (4 * next.keys.bytes() > bytes_of_mib(budget_mib)) throw over_budget(budget_mib);
      }
      map = std::move(next);
    }
    for (const int i : Range{0, map.keys.size()}) {
      add_window(values, start, map.probability[i], measure.value(map.keys[i].first(length)));
    }
  }
  return values;
}

WindowValues window_values_by_paths(const Measure& measure, const Strategy& strategy) {
  refuse_too_many_paths(strategy, measure.steps());
  struct Frame {
    std::span<const Move> untried;
    double probability;
    std::vector<Sum> sums;
  };
  std::vector<Frame> path(measure.steps() + 1, {{}, 1, measure.empty()});
  WindowValues values{std::vector<double>(strategy.size())};
  for (const int start : Range{0, strategy.size()}) {
    path[0].untried = strategy.moves_of(start);
    for (int depth = 0; depth >= 0;) {
      Frame& frame = path[depth];
      if (depth == measure.steps())
        add_window(values, start, frame.probability, measure.value(frame.sums));
      if (depth == measure.steps() || frame.untried.empty()) {
        --depth;
        continue;
      }
      const Move& move = frame.untried.front();
      frame.untried = frame.untried.subspan(1);
      Frame& next = path[++depth];
      next.untried = strategy.moves_of(move.to);
      next.probability = frame.probability * move.probability;
      next.sums = frame.sums;
      measure.extend(next.sums, depth - 1, move.choice, move.pay_row());
      poll_after(50);
    }
  }
  return values;
}

}  // namespace winmp
