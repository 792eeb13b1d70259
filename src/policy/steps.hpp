// The choices and outcomes of an MDP as its user knows them: by name, by target and by what they
// pay.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/mdp.hpp"
#include "model/strategy.hpp"

namespace winmp {

// The row of the payoffs that a step with this choice and outcome pays.
inline int pay_row(const Arena& arena, int choice, int outcome) {
  return arena.own_row(outcome) < 0 ? choice : arena.own_row(outcome);
}

std::vector<double> pay_of(const std::vector<Payoff>& payoffs, int row);

// An action's name, or a successor's id; nothing where only chance moves.
std::optional<std::string> choice_name(const Mdp& mdp, int vertex, int choice);

// By outcome: whether another one of its choice has the same target, so that only their pay tells
// them apart. Empty if there is no such outcome.
std::vector<bool> shared_targets(const Arena& arena);

// Finds the outcome that a move stands for.
class OutcomeIndex {
 public:
  explicit OutcomeIndex(const Arena& arena);

  // The outcomes of `choice` that lead to `target`.
  [[nodiscard]] std::span<const int> leading_to(int choice, int target) const;
  [[nodiscard]] std::optional<int> find(const Strategy& strategy, const Move& move) const;
  // For a strategy that is known to be valid.
  [[nodiscard]] int of(const Strategy& strategy, const Move& move) const {
    return find(strategy, move).value();
  }

 private:
  const Arena& arena_;
  std::vector<int> sorted_;  // The outcomes of each choice, by their targets and then their rows.
};

}  // namespace winmp
