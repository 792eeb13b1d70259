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
  std::sort(kept.begin(), kept.end());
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
  for (const int pair : pairs) {
    for (Move move : strategy.moves_of(pair)) {
      move.to =
          static_cast<int>(std::lower_bound(pairs.begin(), pairs.end(), move.to) - pairs.begin());
      part.moves.push_back(move);
    }
    part.end_pair(strategy.pairs[pair]);
  }
  return part;
}

}  // namespace winmp
