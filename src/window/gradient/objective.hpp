// wval and its gradient, as a function of the probabilities of all moves in an end component.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "chain/solvers/chain_solver.hpp"
#include "window/gradient/softening.hpp"
#include "window/gradient/table_gradient.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

class Objective {
 public:
  // The arena and the plan must outlive it. Throws, before it allocates its layers, if they do not
  // fit the budget.
  Objective(const Arena& arena, const Plan& plan, const std::vector<int>& memory, int budget_mib);
  Objective(const Objective&) = delete;
  Objective& operator=(const Objective&) = delete;

  [[nodiscard]] const PairGraph& graph() const { return graph_; }
  [[nodiscard]] double bytes() const { return bytes_; }
  [[nodiscard]] double work() const { return work_; }  // Of one step, roughly in nanoseconds.

  // Forgets earlier calls, from which an iterative solver would start.
  void reset();

  // All probabilities must be positive. The gradient is exact up to a constant for each pair, which
  // no change that keeps the pair's probabilities a distribution can see. Prohibitive costs count
  // as Softening has them.
  double evaluate(std::span<const double> probability, std::span<double> gradient,
                  Precision precision);

 private:
  // What differs with the precision.
  struct Costs {
    Softening softening;
    std::vector<double> by_move{};
    std::vector<std::shared_ptr<TableGradient>> tables{};
  };

  const Plan& plan_;
  PairGraph graph_;
  std::unique_ptr<ChainSolver> solver_;
  Costs single_;
  Costs double_;
  double bytes_ = 0;
  double work_ = 0;
  std::vector<double> pi_;
  std::vector<double> value_;
  std::vector<double> bias_;
};

}  // namespace winmp
