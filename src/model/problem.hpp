// What is to be optimised: an MDP, a window, an Eval and an allowance of memory.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/expression.hpp"
#include "model/mdp.hpp"
#include "model/requirement.hpp"
#include "model/strategy.hpp"

namespace winmp {

// The paper's (r, e, m). A representative is a fixed number of integers that says all that Eval
// needs to know about a path. The functions must be pure: several threads call them.
struct Decomposition {
  // r of the empty path.
  std::vector<Sum> empty;
  // m: updates a representative in place for one more step, which takes this choice of the MDP.
  std::function<void(std::span<Sum> representative, int choice)> extend;
  // e: the Eval of a whole window.
  std::function<double(std::span<const Sum> representative)> value;
};

struct Problem {
  Mdp mdp;
  Expression eval;  // Variable i is mdp.payoffs[i].
  int window = 1;   // d
  int memory = 1;   // K

  // If set, it judges windows in place of `eval`, which then only gives the global value.
  std::optional<Decomposition> decomposition;

  std::vector<Requirement> requirements{};

  [[nodiscard]] int memory_of(int vertex) const {
    const int own = mdp.vertices[vertex].memory;
    return own > 0 ? own : memory;
  }

  // Whether a strategy keeps within the allowance of memory.
  [[nodiscard]] bool allows(const Strategy& strategy) const {
    return std::all_of(strategy.pairs.begin(), strategy.pairs.end(),
                       [&](Pair pair) { return pair.memory < memory_of(pair.vertex); });
  }
};

}  // namespace winmp
