// Damped elimination for the small chains of a gradient, as a list of single operations.
//
// Fronts treat a link as if it went both ways. Where links go one way, as round a ring, following
// their direction takes a fraction of the operations.
#pragma once

#include <memory>
#include <vector>

#include "chain/markov_chain.hpp"
#include "chain/solvers/chain_solver.hpp"

namespace winmp {

class ListedElimination final : public ChainSolver {
 public:
  // For a strongly connected graph. Null if it is large, or needs more than `most_updates`.
  static std::unique_ptr<ListedElimination> of(const Graph& graph, double most_updates);

  void set_probabilities(std::span<const double> by_edge) override;
  SolverStatus invariant_distribution(std::span<double> pi) override;
  // It needs π · reward = 0.
  SolverStatus total_reward(std::span<const double> reward, std::span<double> h) override;
  [[nodiscard]] double work() const override { return 3.0 * static_cast<double>(updated_.size()); }

 private:
  // Its links with the nodes that are left when it goes.
  struct Pivot {
    int node;
    Range out;
    Range in;
    double visits = 0;  // 1 / the probability that it leaves for one of them
  };

  bool choose_pivots(const Graph& graph, double most_updates);
  void list_updates(const Graph& graph);

  std::vector<Pivot> pivots_;        // The graph's last node is none.
  std::vector<int> other_;           // by link: its end that is not the pivot
  std::vector<double> probability_;  // by link, and one more that takes all loops
  std::vector<int> link_;            // by edge
  std::vector<int> updated_;         // by pivot, link in and link out: the link that bypasses it
  std::vector<double> gross_;
};

}  // namespace winmp
