// A finite-memory randomised strategy, as the Markov chain that it induces.
#pragma once

#include <span>
#include <vector>

#include "model/mdp.hpp"

namespace winmp {

// The paper's augmented vertex.
struct Pair {
  int vertex = 0;
  int memory = 0;
};

struct Move {
  int choice = 0;          // A choice of the MDP, at the vertex of the pair that moves.
  int to = 0;              // An index into Strategy::pairs.
  double probability = 0;  // Of choice, outcome and next memory together; positive.
  int own_row = -1;        // Arena::own_row of the outcome.

  // The row of Payoff::units that this step pays.
  [[nodiscard]] int pay_row() const { return own_row < 0 ? choice : own_row; }
};

// Every pair has moves. They sum to 1 and keep the MDP's own probabilities within each choice.
struct Strategy {
  std::vector<Pair> pairs;
  std::vector<int> first_move{0};  // by pair, and one past the end
  std::vector<Move> moves;
  int start = 0;  // An index into `pairs`.

  [[nodiscard]] int size() const { return static_cast<int>(pairs.size()); }
  [[nodiscard]] std::span<const Move> moves_of(int pair) const {
    return {moves.data() + first_move[pair], moves.data() + first_move[pair + 1]};
  }
  // Adds a pair, whose moves are those appended to `moves` since the pair before.
  void end_pair(Pair pair) {
    pairs.push_back(pair);
    first_move.push_back(static_cast<int>(moves.size()));
  }
  // One more than the largest memory state in use.
  [[nodiscard]] int memory() const;
};

// The part of a strategy that `start` can reach, which then starts there. Memory states keep their
// numbers, and pairs their order.
Strategy reachable_part(const Strategy& strategy, int start);

// The strategy on ascending `pairs`, which no move leaves. It starts at the first of them.
Strategy closed_part(const Strategy& strategy, std::span<const int> pairs);

}  // namespace winmp
