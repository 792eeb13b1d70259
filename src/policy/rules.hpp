// A strategy's moves taken apart again: what it chooses, and how its memory moves on once chance
// has had its turn.
#pragma once

#include <utility>
#include <vector>

#include "model/strategy.hpp"
#include "policy/steps.hpp"

namespace winmp {

// Numbers, such as choices or memory states, with probabilities that sum to 1. Ascending.
using Shares = std::vector<std::pair<int, double>>;

struct RuleOption {
  struct After {
    int outcome = 0;
    Shares next_pair;
    Shares next_memory;
  };
  int choice = 0;
  double probability = 0;
  std::vector<After> after;  // By ascending outcome.

  // Whether the memory moves on in the same way after every outcome.
  [[nodiscard]] bool ignores_outcome() const;
};

// What a pair does, by ascending choice.
std::vector<RuleOption> rule_of(const Strategy& strategy, const OutcomeIndex& outcomes, int pair);

// The choices alone.
Shares choices_of(const Strategy& strategy, int pair);

// Whether there is anything to choose.
inline bool decides(const Mdp& mdp, int vertex) { return mdp.arena.choices(vertex).size() > 1; }

// The pairs' numbers, by vertex and then by memory state.
std::vector<int> pairs_in_order(const Strategy& strategy);

}  // namespace winmp
