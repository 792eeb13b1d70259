// BiCGSTAB with an incomplete factorisation, for the chains that elimination would fill in.
#pragma once

#include <memory>

#include "chain/markov_chain.hpp"
#include "chain/solvers/chain_solver.hpp"

namespace winmp {

// It works best if the last node is a frequent one. Its answers are not certified: see long_run.
class Krylov final : public ChainSolver {
 public:
  // The graph must outlive it. A solve has `most_steps` for each of its passes.
  Krylov(const Graph& graph, double most_steps);
  ~Krylov() override;

  void set_probabilities(std::span<const double> by_edge) override;
  SolverStatus invariant_distribution(std::span<double> pi) override;
  SolverStatus total_reward(std::span<const double> reward, std::span<double> h) override;
  [[nodiscard]] double work() const override;

  [[nodiscard]] int most_steps() const { return most_steps_; }

  // total_reward, until the residual has fallen by this factor.
  SolverStatus rough_total_reward(std::span<const double> reward, std::span<double> h, double fall);

 private:
  struct Systems;
  const Graph& graph_;
  int most_steps_;
  std::unique_ptr<Systems> systems_;
};

}  // namespace winmp
