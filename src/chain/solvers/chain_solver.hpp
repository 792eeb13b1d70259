// The two linear systems of a Markov chain whose shape stays while its probabilities change.
#pragma once

#include <span>

#include "model/solver_status.hpp"

namespace winmp {

// Loops are ignored: a node stays put with whatever probability its other edges leave.
class ChainSolver {
 public:
  virtual ~ChainSolver() = default;

  virtual void set_probabilities(std::span<const double> by_edge) = 0;

  // π = πP, for an irreducible chain. An iterative solver starts from what `pi` holds.
  virtual SolverStatus invariant_distribution(std::span<double> pi) = 0;

  // h = reward + Ph with h = 0 at the last node, which every node must be able to reach: the
  // expected reward until then.
  virtual SolverStatus total_reward(std::span<const double> reward, std::span<double> h) = 0;

  // Roughly, the arithmetic operations in one call of each function.
  [[nodiscard]] virtual double work() const = 0;
};

}  // namespace winmp
