// Sparse state elimination without subtraction, after Grassmann, Taksar and Heyman. It keeps full
// relative accuracy on periodic and on nearly decomposable chains.
#pragma once

#include <vector>

#include "chain/solvers/assembly_tree.hpp"
#include "chain/solvers/chain_solver.hpp"

namespace winmp {

class Elimination final : public ChainSolver {
 public:
  // For a search, `damped` trades the tails for speed and steadiness: probabilities stay above
  // 1e-150, so that none is subnormal, and no node adds more than 1e8 times the largest reward to
  // h, which would drown the differences that a gradient needs.
  Elimination(AssemblyTree tree, bool damped);

  void set_probabilities(std::span<const double> by_edge) override;
  bool invariant_distribution(std::span<double> pi) override;
  bool total_reward(std::span<const double> reward, std::span<double> h) override;
  [[nodiscard]] double work() const override { return tree_.work; }

 private:
  void assemble(const AssemblyTree::Front& front, std::span<const double> by_edge);

  AssemblyTree tree_;
  bool damped_;
  // For each pivot in turn, over the later nodes of its front: where it goes when it leaves (which
  // sums to 1), and the probability with which each goes to it.
  std::vector<double> outflow_;
  std::vector<double> inflow_;
  std::vector<double> visits_;  // by node: 1 / the probability that it leaves for a later node

  std::vector<double> front_;
  std::vector<double> handed_on_;  // A stack of square matrices, one for each of `waiting_`.
  std::size_t handed_on_size_ = 0;
  std::vector<Range> waiting_;
  std::vector<double> gross_;
};

}  // namespace winmp
