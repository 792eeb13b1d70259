// Sparse state elimination without subtraction, after Grassmann, Taksar and Heyman. It keeps full
// relative accuracy on periodic and on nearly decomposable chains.
#pragma once

#include <vector>

#include "chain/solvers/assembly_tree.hpp"
#include "chain/solvers/chain_solver.hpp"

namespace winmp {

// Real is double, or Wide where doubles would underflow.
template <class Real>
class BasicElimination final : public ChainSolver {
 public:
  // `damped` is for a gradient: see chain/tolerances.hpp. If the last node has edges, a damped
  // total_reward needs π · reward = 0.
  BasicElimination(AssemblyTree tree, bool damped);

  void set_probabilities(std::span<const double> by_edge) override;
  SolverStatus invariant_distribution(std::span<double> pi) override;
  SolverStatus total_reward(std::span<const double> reward, std::span<double> h) override;
  [[nodiscard]] double work() const override { return tree_.work; }

  // The invariant distribution, given that the chain is in one of these nodes.
  std::vector<double> distribution_on(std::span<const int> nodes);

 private:
  void assemble(const AssemblyTree::Front& front, std::span<const double> by_edge);
  void count_visits();
  void forward_substitution();
  void damped_forward_substitution();

  AssemblyTree tree_;
  bool damped_;
  // For each pivot in turn, over the later nodes of its front: where it goes when it leaves (which
  // sums to 1), and the probability with which each goes to it.
  std::vector<Real> outflow_;
  std::vector<Real> inflow_;
  std::vector<Real> visits_;  // by node: 1 / the probability that it leaves for a later node

  std::vector<Real> front_;
  std::vector<Real> handed_on_;  // A stack of square matrices, one for each of `waiting_`.
  std::size_t handed_on_size_ = 0;
  std::vector<Range> waiting_;
  std::vector<Real> solution_;
  std::vector<double> gross_;
};

using Elimination = BasicElimination<double>;

}  // namespace winmp
