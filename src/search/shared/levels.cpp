#include "search/shared/levels.hpp"

#include <algorithm>

namespace winmp {

Levels::Levels(const Problem& problem, const Region& component) : problem_(problem) {
  bool follows_k = false;
  for (const int v : component.vertex) {
    const int own = problem.mdp.vertices[v].memory;
    most_own_ = std::max(most_own_, own);
    follows_k = follows_k || own == 0;
  }
  top_ = most_own_ + (follows_k ? problem.memory - 1 : 0);
}

int Levels::common_memory(int level) const { return std::max(1, level - most_own_ + 1); }

std::vector<int> Levels::memory_at(const Region& part, int level) const {
  std::vector<int> memory;
  for (const int v : part.vertex) {
    const int own = problem_.mdp.vertices[v].memory;
    memory.push_back(own > 0 ? std::min(own, level) : common_memory(level));
  }
  return memory;
}

bool Levels::is_major(int level) {
  int major = 16;
  while (major < level) major += major / 8 * 2;
  return level <= 16 || level == major;
}

}  // namespace winmp
