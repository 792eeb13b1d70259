#include "chain/markov_chain.hpp"

#include <algorithm>
#include <numeric>

namespace winmp {

Graph group_by(const std::vector<int>& bucket, int bucket_count) {
  Graph groups;
  groups.first_edge.assign(bucket_count + 1, 0);
  for (const int b : bucket) {
    if (b >= 0) ++groups.first_edge[b];
  }
  std::partial_sum(groups.first_edge.begin(), groups.first_edge.end(), groups.first_edge.begin());
  groups.target.resize(groups.first_edge.back());
  for (int item = static_cast<int>(bucket.size()) - 1; item >= 0; --item) {
    if (bucket[item] >= 0) groups.target[--groups.first_edge[bucket[item]]] = item;
  }
  return groups;
}

std::vector<int> row_of_entries(const std::vector<int>& first_entry) {
  std::vector<int> rows(first_entry.back());
  for (int row = 0; row + 1 < std::ssize(first_entry); ++row) {
    std::fill(rows.begin() + first_entry[row], rows.begin() + first_entry[row + 1], row);
  }
  return rows;
}

Graph graph_of(const Arena& arena) {
  Graph graph{.target = arena.target};
  for (const int v : arena.vertices()) graph.first_edge.push_back(arena.edges(v).last);
  return graph;
}

MarkovChain chain_of(const Strategy& strategy) {
  MarkovChain chain;
  chain.first_edge = strategy.first_move;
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

}  // namespace winmp
