#include "search/shared/memory_states.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <tuple>
#include <utility>

#include "chain/long_run.hpp"
#include "model/stop.hpp"
#include "model/tuple_set.hpp"

namespace winmp {
namespace {

// Refines the partition by vertex until pairs in one class move alike. Numbers classes as they
// come.
std::vector<int> behaviour_classes(const Strategy& strategy) {
  std::vector<int> classes;
  for (const Pair& pair : strategy.pairs) classes.push_back(pair.vertex);
  for (int count = 0;;) {
    TupleSet<std::uint64_t> signatures(2);
    std::vector<int> finer;
    for (const int pair : Range{0, strategy.size()}) {
      if (pair % 65536 == 1000) throw_if_stopped();
      std::array<std::uint64_t, 2> signature{static_cast<std::uint64_t>(classes[pair]), 0};
      for (const Move& move : strategy.moves_of(pair)) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &move.probability, sizeof bits);
        const std::uint64_t amount = (bits + 128) >> 8;  // The last eight bits are rounding.
        signature[1] += mix(mix(mix(move.own_row, move.choice), classes[move.to]), amount);
      }
      finer.push_back(signatures.insert(signature));
    }
    classes = std::move(finer);
    if (std::exchange(count, signatures.size()) == signatures.size()) return classes;
  }
}

// The memory states, out of `room`, that stand for each of a vertex's `count` pairs.
std::vector<std::vector<int>> share_out(int count, int room, bool split, Random& random) {
  std::vector<std::vector<int>> states(count);
  const int style = random.below(3);
  for (const int i : Range{0, count}) {
    const std::array<int, 3> merged = {i % room, static_cast<int>(1.0 * i * room / count),
                                       random.below(room)};
    states[i] = {count <= room ? i : merged[style]};
  }
  for (int spare = count; split && count > 0 && spare < room; ++spare) {
    if (random.below(3) > 0) states[random.below(count)].push_back(spare);
  }
  return states;
}

}  // namespace

int outcome_of(const Region& region, const Move& move, int target) {
  const Arena& arena = region.arena;
  int o = arena.first_outcome[position_in(region.choice, move.choice)];
  while (arena.target[o] != target || arena.own_row(o) != move.own_row) ++o;
  return o;
}

Strategy minimise_memory(const Strategy& strategy, std::vector<double>* frequency) {
  const std::vector<int> classes = behaviour_classes(strategy);
  Strategy merged{.start = classes[strategy.start]};
  std::map<int, int> states_used;
  for (const int pair : Range{0, strategy.size()}) {
    if (classes[pair] < merged.size()) continue;
    std::map<std::tuple<int, int, int>, double> moves;
    for (const Move& move : strategy.moves_of(pair))
      moves[{move.choice, classes[move.to], move.own_row}] += move.probability;
    for (const auto& [key, probability] : moves)
      merged.moves.push_back({std::get<0>(key), std::get<1>(key), probability, std::get<2>(key)});
    const int vertex = strategy.pairs[pair].vertex;
    merged.end_pair({vertex, states_used[vertex]++});
  }
  if (frequency != nullptr) {
    const std::vector<double> before =
        std::exchange(*frequency, std::vector<double>(merged.size()));
    for (const int pair : Range{0, strategy.size()}) (*frequency)[classes[pair]] += before[pair];
  }
  return merged;
}

std::vector<double> fold(const Strategy& strategy, const Region& region, const PairGraph& graph,
                         bool split, Random& random) {
  const Arena& arena = region.arena;
  std::vector<int> vertex;
  for (const Pair& pair : strategy.pairs) vertex.push_back(position_in(region.vertex, pair.vertex));
  const Groups pairs_at = group_by(vertex, arena.vertex_count());
  std::vector<std::vector<int>> states(strategy.size());
  bool merges = false;
  for (const int v : arena.vertices()) {
    const std::span<const int> own = pairs_at[v];
    merges = merges || own.size() > graph.pairs(v).size();
    std::vector<std::vector<int>> shared =
        share_out(static_cast<int>(own.size()), graph.pairs(v).size(), split, random);
    for (std::size_t i = 0; i < own.size(); ++i) states[own[i]] = std::move(shared[i]);
  }
  const std::vector<double> visits =
      merges ? invariant_distribution(chain_of(strategy)) : std::vector<double>(strategy.size(), 1);

  std::vector<double> weight(graph.target.size());
  for (const int pair : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(pair)) {
      const int o = outcome_of(region, move, vertex[move.to]);
      for (const int from : states[pair]) {
        const std::vector<int>& targets = states[move.to];
        const int to = targets[random.below(static_cast<int>(targets.size()))];
        weight[graph.move(graph.first_pair[vertex[pair]] + from, o, to)] +=
            visits[pair] * move.probability;
      }
    }
  }
  return weight;
}

}  // namespace winmp
