// The levels of memory through which the search climbs.
//
// Level 1 has one memory state everywhere. The next levels give the vertices with a `memory` of
// their own one more state each, until they have it. Only then do the others climb, from 2 to K.
// So the levels for K are the first of those for K + 1.
#pragma once

#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"

namespace winmp {

class Levels {
 public:
  Levels(const Problem& problem, const Region& component);

  // The level that has all the memory allowed.
  [[nodiscard]] int top() const { return top_; }
  // The K that a level stands for.
  [[nodiscard]] int common_memory(int level) const;
  // By vertex of a part of the component.
  [[nodiscard]] std::vector<int> memory_at(const Region& part, int level) const;

  // Up to 16 every level gets a full search, and then about four for each doubling.
  static bool is_major(int level);

 private:
  const Problem& problem_;
  int most_own_ = 1;
  int top_ = 1;
};

}  // namespace winmp
