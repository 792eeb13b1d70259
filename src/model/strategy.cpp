#include "model/strategy.hpp"

#include <algorithm>

namespace winmp {

int Strategy::memory() const {
  int largest = 0;
  for (const Pair& pair : pairs) largest = std::max(largest, pair.memory);
  return largest + 1;
}

Strategy reachable_part(const Strategy& strategy, int start) {
  std::vector<int> kept{start};
  std::vector<bool> seen(strategy.size());
  seen[start] = true;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    for (const Move& move : strategy.moves_of(kept[i])) {
      if (!seen[move.to]) kept.push_back(move.to);
      seen[move.to] = true;
    }
  }
  kept.clear();
  for (const int pair : Range{0, strategy.size()}) {
    if (seen[pair]) kept.push_back(pair);
  }
  Strategy part = closed_part(strategy, kept);
  part.start = static_cast<int>(std::lower_bound(kept.begin(), kept.end(), start) - kept.begin());
  return part;
}

Strategy closed_part(const Strategy& strategy, std::span<const int> pairs) {
  Strategy part;
  if (std::ssize(pairs) == strategy.size()) {
    part = strategy;
    part.start = 0;
    return part;
  }
  // A table of places would cost each of many small parts as much as the whole.
  std::vector<int> place(16 * std::ssize(pairs) > strategy.size() ? strategy.size() : 0);
  std::size_t moves = 0;
  for (int i = 0; i < std::ssize(pairs); ++i) {
    if (!place.empty()) place[pairs[i]] = i;
    moves += strategy.moves_of(pairs[i]).size();
  }
  part.moves.reserve(moves);
  for (const int pair : pairs) {
    for (Move move : strategy.moves_of(pair)) {
      move.to = !place.empty()
                    ? place[move.to]
                    : static_cast<int>(std::lower_bound(pairs.begin(), pairs.end(), move.to) -
                                       pairs.begin());
      part.moves.push_back(move);
    }
    part.end_pair(strategy.pairs[pair]);
  }
  return part;
}

}  // namespace winmp
