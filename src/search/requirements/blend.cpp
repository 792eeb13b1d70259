#include "search/requirements/blend.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "search/shared/memory_states.hpp"
#include "search/tolerances.hpp"

namespace winmp {
namespace {

// With a start on the way, since the strategies may begin in different bottom components.
Strategy starting_on_the_way(Strategy strategy) {
  const Pair start = strategy.pairs[strategy.start];
  if (start.memory == 0) return strategy;
  const std::vector<Move> moves(strategy.moves_of(strategy.start).begin(),
                                strategy.moves_of(strategy.start).end());
  strategy.moves.insert(strategy.moves.end(), moves.begin(), moves.end());
  strategy.start = strategy.size();
  strategy.end_pair({start.vertex, 0});
  return strategy;
}

// By pair: the expected visits on the way, and the long-run share in the bottom components.
std::vector<double> occupancy(const Strategy& strategy) {
  std::vector<int> way;
  for (const int pair : Range{0, strategy.size()}) {
    if (strategy.pairs[pair].memory == 0) way.push_back(pair);
  }
  // Its last node is the arrival. Sent back from there, a run repeats the way for ever.
  MarkovChain looped = restricted(chain_of(strategy), way);
  looped.add_edge(position_in(way, strategy.start), 1);
  ++looped.first_edge.back();
  const std::vector<double> visits = invariant_distribution(looped);
  std::vector<double> times = long_run_frequencies(strategy).share;
  for (std::size_t i = 0; i < way.size(); ++i)
    times[way[i]] = visits[i] / std::max(visits.back(), tolerance::kLeastDivisor);
  return times;
}

// With one bottom component, it does not matter how the run gets there.
Strategy with_shortest_way(Strategy strategy, bool keeps_start) {
  const std::vector<std::vector<int>> bottoms = bottom_components(chain_of(strategy));
  if (bottoms.size() > 1) return strategy;
  if (!keeps_start) return closed_part(strategy, bottoms[0]);
  std::map<int, int> arrival;  // by vertex
  for (const int pair : bottoms[0]) arrival.emplace(strategy.pairs[pair].vertex, pair);
  const auto shortcut = [&](int pair) {
    const auto found = arrival.find(strategy.pairs[pair].vertex);
    return strategy.pairs[pair].memory == 0 && found != arrival.end() ? found->second : pair;
  };
  for (Move& move : strategy.moves) move.to = shortcut(move.to);
  return reachable_part(strategy, shortcut(strategy.start));
}

}  // namespace

Strategy blend(const std::vector<std::pair<double, Strategy>>& weighted, bool keeps_start) {
  std::map<std::pair<int, int>, int> numbers;
  std::vector<Pair> pairs;
  std::vector<std::map<std::tuple<int, int, int>, double>> flows;  // by pair, then by move
  const auto number = [&](Pair pair) {
    const auto [found, fresh] =
        numbers.try_emplace({pair.vertex, pair.memory}, static_cast<int>(pairs.size()));
    if (fresh) pairs.push_back(pair);
    flows.resize(pairs.size());
    return found->second;
  };
  Strategy blended;
  for (const auto& [weight, given] : weighted) {
    const Strategy own = starting_on_the_way(given);
    const std::vector<double> times = occupancy(own);
    blended.start = number(own.pairs[own.start]);
    for (const int pair : Range{0, own.size()}) {
      const int from = number(own.pairs[pair]);
      for (const Move& move : own.moves_of(pair)) {
        const int to = number(own.pairs[move.to]);
        flows[from][{move.choice, to, move.own_row}] +=
            std::max(weight * times[pair], tolerance::kLeastDivisor) * move.probability;
      }
    }
  }
  for (std::size_t from = 0; from < pairs.size(); ++from) {
    double total = 0;
    for (const auto& flow : flows[from]) total += flow.second;
    for (const auto& [move, flow] : flows[from])
      blended.moves.push_back(
          {std::get<0>(move), std::get<1>(move), flow / total, std::get<2>(move)});
    blended.end_pair(pairs[from]);
  }
  return minimise_memory(with_shortest_way(std::move(blended), keeps_start));
}

}  // namespace winmp
