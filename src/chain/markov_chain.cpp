#include "chain/markov_chain.hpp"

namespace winmp {

Graph graph_of(const Arena& arena) {
  Graph graph{.target = arena.target};
  for (const int v : arena.vertices()) graph.first_edge.push_back(arena.edges(v).last);
  return graph;
}

MarkovChain chain_of(const Strategy& strategy) {
  MarkovChain chain;
  chain.first_edge = strategy.first_move;
  chain.target.reserve(strategy.moves.size());
  chain.probability.reserve(strategy.moves.size());
  for (const Move& move : strategy.moves) chain.add_edge(move.to, move.probability);
  return chain;
}

MarkovChain chain_of(const Arena& arena, const std::vector<int>& policy) {
  MarkovChain chain;
  for (const int choice : policy) {
    for (const int o : arena.outcomes(choice))
      chain.add_edge(arena.target[o], arena.probability[o]);
    chain.end_node();
  }
  return chain;
}

MarkovChain with_last(const MarkovChain& chain, int node) {
  const int last = chain.size() - 1;
  const auto place = [&](int v) { return v == last ? node : v == node ? last : v; };
  MarkovChain swapped;
  swapped.target.reserve(chain.target.size());
  swapped.probability.reserve(chain.target.size());
  for (const int v : chain.nodes()) {
    for (const int e : chain.edges(place(v)))
      swapped.add_edge(place(chain.target[e]), chain.probability[e]);
    swapped.end_node();
  }
  return swapped;
}

}  // namespace winmp
