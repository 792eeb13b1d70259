#include "window/reference.hpp"

#include <numeric>
#include <utility>

#include "model/tuple_set.hpp"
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

}  // namespace

std::vector<double> window_values_by_maps(const Problem& problem, const Strategy& strategy,
                                          int budget_mib) {
  const Decomposition decomposition = plain_decomposition(problem);
  const std::size_t length = decomposition.empty.size();
  // A key is a representative and then a pair.
  struct Map {
    TupleSet<Sum> keys;
    std::vector<double> probability;
  };
  std::vector<double> values(strategy.size());
  for (const int start : Range{0, strategy.size()}) {
    std::vector<Sum> key = decomposition.empty;
    key.push_back(start);
    Map map{TupleSet<Sum>(length + 1), {1}};
    map.keys.insert(key);
    for (int t = 0; t < problem.window; ++t) {
      Map next{TupleSet<Sum>(length + 1), {}};
      for (const int i : Range{0, map.keys.size()}) {
        for (const Move& move : strategy.moves_of(static_cast<int>(map.keys[i].back()))) {
          std::copy_n(map.keys[i].begin(), length, key.begin());
          decomposition.extend({key.data(), length}, move.choice);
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
      values[start] += map.probability[i] * decomposition.value(map.keys[i].first(length));
    }
  }
  return values;
}

std::vector<double> window_values_by_paths(const Problem& problem, const Strategy& strategy) {
  refuse_too_many_paths(strategy, problem.window);
  const Decomposition decomposition = plain_decomposition(problem);
  struct Frame {
    std::span<const Move> untried;
    double probability;
    std::vector<Sum> sums;
  };
  std::vector<Frame> path(problem.window + 1, {{}, 1, decomposition.empty});
  std::vector<double> values(strategy.size());
  for (const int start : Range{0, strategy.size()}) {
    path[0].untried = strategy.moves_of(start);
    for (int depth = 0; depth >= 0;) {
      Frame& frame = path[depth];
      if (depth == problem.window)
        values[start] += frame.probability * decomposition.value(frame.sums);
      if (depth == problem.window || frame.untried.empty()) {
        --depth;
        continue;
      }
      const Move& move = frame.untried.front();
      frame.untried = frame.untried.subspan(1);
      Frame& next = path[++depth];
      next.untried = strategy.moves_of(move.to);
      next.probability = frame.probability * move.probability;
      next.sums = frame.sums;
      decomposition.extend(next.sums, move.choice);
    }
  }
  return values;
}

}  // namespace winmp
