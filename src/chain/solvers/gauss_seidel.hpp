// A few warm-started sweeps, for gradients on chains that elimination would fill in. If the last
// node has edges, total_reward needs π · reward = 0.
#pragma once

#include <vector>

#include "chain/markov_chain.hpp"
#include "chain/solvers/chain_solver.hpp"

namespace winmp {

class GaussSeidel final : public ChainSolver {
 public:
  // A solve gives up after `most_sweeps`, or as soon as it is plain that they will not do.
  GaussSeidel(const Graph& graph, double most_sweeps);

  void set_probabilities(std::span<const double> by_edge) override;
  SolverStatus invariant_distribution(std::span<double> pi) override;
  SolverStatus total_reward(std::span<const double> reward, std::span<double> h) override;
  [[nodiscard]] double work() const override;

 private:
  // `sweep` returns the relative change that it made.
  template <class Sweep>
  SolverStatus iterate(Sweep sweep) const;

  MarkovChain chain_;  // With loops at probability 0.
  Groups into_;        // by node: the edges that lead to it.
  std::vector<int> source_;
  std::vector<double> leaving_;
  int most_sweeps_;
};

}  // namespace winmp
