#include "window/gradient/objective.hpp"

#include <numeric>
#include <utility>

#include "chain/solvers/elimination.hpp"
#include "chain/solvers/gauss_seidel.hpp"

namespace winmp {
namespace {

// The graph, the parameters, their moments and history, and the strategies made from them.
constexpr double kBytesPerMove = 400;

PairGraph graph_within(const Arena& arena, const std::vector<int>& memory, int budget_mib) {
  if (kBytesPerMove * PairGraph::count_moves(arena, memory) > bytes_of_mib(budget_mib))
    throw over_budget(budget_mib);
  return {arena, memory};
}

}  // namespace

Objective::Objective(const Arena& arena, const Plan& plan, const std::vector<int>& memory,
                     int budget_mib)
    : plan_(plan), graph_(graph_within(arena, memory, budget_mib)) {
  const auto moves = static_cast<double>(graph_.target.size());
  const double budget = bytes_of_mib(budget_mib);
  bytes_ = plan.bytes() + kBytesPerMove * moves;
  work_ = 300 + 20 * moves;
  for (const Table& table : plan.tables) {
    const double layer_bytes = std::min(budget / 16, 1e8) / static_cast<double>(plan.tables.size());
    const std::shared_ptr<TableGradient> fast =
        table.dense() ? dense_gradient(arena, graph_, table, Precision::kSingle, layer_bytes)
                      : sparse_gradient(arena, graph_, table, layer_bytes);
    passes_[0].push_back(fast);
    passes_[1].push_back(table.dense()
                             ? dense_gradient(arena, graph_, table, Precision::kDouble, layer_bytes)
                             : fast);
    bytes_ += fast->bytes() + (table.dense() ? passes_[1].back()->bytes() : 0);
    work_ += fast->work();
    if (bytes_ > budget) throw over_budget(budget_mib);
  }
  if (std::optional<AssemblyTree> tree =
          AssemblyTree::analyse(graph_, 1e6 + 30 * work_, (budget - bytes_) / 2)) {
    bytes_ += 48.0 * static_cast<double>(tree->nodes.size()) + tree->work / 2;
    solver_ = std::make_unique<Elimination>(std::move(*tree), true);
  } else {
    solver_ = std::make_unique<GaussSeidel>(graph_, 30);
  }
  work_ += solver_->work() / 3;
  for (const int o : graph_.outcome) step_cost_.push_back(plan.outcome_cost[o]);
  reset();
}

void Objective::reset() {
  pi_.assign(graph_.size(), 1);
  bias_.assign(graph_.size(), 0);
}

double Objective::evaluate(std::span<const double> probability, std::span<double> gradient,
                           Precision precision) {
  solver_->set_probabilities(probability);
  solver_->invariant_distribution(pi_);
  value_.assign(graph_.size(), 0);
  for (const int pair : graph_.nodes()) {
    for (const int e : graph_.edges(pair)) {
      value_[pair] += probability[e] * step_cost_[e];
      gradient[e] = pi_[pair] * step_cost_[e];
    }
  }
  for (const auto& pass : passes_[static_cast<int>(precision)])
    pass->add_to({probability, pi_, value_, gradient});

  // A move also shifts π, and so the value by π(from) × h(to), where (I - P) h = V_0 - mean.
  const double mean = std::inner_product(pi_.begin(), pi_.end(), value_.begin(), 0.0);
  for (double& value : value_) value -= mean;
  solver_->total_reward(value_, bias_);
  for (const int pair : graph_.nodes()) {
    for (const int e : graph_.edges(pair))
      gradient[e] += pi_[pair] * (bias_[graph_.target[e]] - bias_[pair]);
  }
  return plan_.constant + mean;
}

}  // namespace winmp
