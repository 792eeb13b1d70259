#include "window/gradient/objective.hpp"

#include <utility>

#include "chain/solvers/elimination.hpp"
#include "chain/solvers/gauss_seidel.hpp"
#include "chain/solvers/listed_elimination.hpp"
#include "model/vectors.hpp"
#include "window/tolerances.hpp"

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
    : plan_(plan),
      graph_(graph_within(arena, memory, budget_mib)),
      single_{{arena, plan, tolerance::kSoftenedGap}},
      double_{{arena, plan, tolerance::kProhibitiveGap}} {
  const auto moves = static_cast<double>(graph_.target.size());
  const double budget = bytes_of_mib(budget_mib);
  bytes_ = plan.bytes() + kBytesPerMove * moves;
  work_ = 300 + 20 * moves;
  for (const Table& table : plan.tables) {
    const double layer_bytes = std::min(budget / 16, 1e8) / static_cast<double>(plan.tables.size());
    const auto add = [&](Costs& costs, Precision precision) {
      const GradientTable own{arena, graph_, table, costs.softening.softened(table.value),
                              layer_bytes};
      costs.tables.push_back(table.dense() ? dense_gradient(own, precision) : sparse_gradient(own));
      bytes_ += costs.tables.back()->bytes();
    };
    add(single_, Precision::kSingle);
    if (table.dense() || single_.softening.changes_costs()) {
      add(double_, Precision::kDouble);
    } else {
      double_.tables.push_back(single_.tables.back());
    }
    work_ += single_.tables.back()->work();
    if (bytes_ > budget) throw over_budget(budget_mib);
  }
  if (std::optional<AssemblyTree> tree =
          AssemblyTree::analyse(graph_, 1e6 + 30 * work_, (budget - bytes_) / 2)) {
    bytes_ += 48.0 * static_cast<double>(tree->nodes.size()) + tree->work / 2;
    // A listed operation costs a few of a front's, but small fronts have their overhead.
    solver_ = ListedElimination::of(graph_, std::min(tree->work / 4 + 30.0 * graph_.size(), 3e5));
    if (!solver_) solver_ = std::make_unique<Elimination>(std::move(*tree), true);
  } else {
    solver_ = std::make_unique<GaussSeidel>(graph_, 30);
  }
  work_ += solver_->work() / 3;
  for (Costs* costs : {&single_, &double_}) {
    const std::vector<double> by_outcome = costs->softening.softened(plan.outcome_cost);
    for (const int o : graph_.outcome) costs->by_move.push_back(by_outcome[o]);
  }
  reset();
}

void Objective::reset() {
  pi_.assign(graph_.size(), 1);
  bias_.assign(graph_.size(), 0);
}

double Objective::evaluate(std::span<const double> probability, std::span<double> gradient,
                           Precision precision) {
  solver_->set_probabilities(probability);
  // A few warm-started sweeps will do for a gradient, and no reported value comes from here.
  static_cast<void>(solver_->invariant_distribution(pi_));
  const Costs& costs = precision == Precision::kSingle ? single_ : double_;
  value_.resize(graph_.size());
  for (const int pair : graph_.nodes()) {
    const double pi = pi_[pair];
    double value = 0;
    for (const int e : graph_.edges(pair)) {
      value += probability[e] * costs.by_move[e];
      gradient[e] = pi * costs.by_move[e];
    }
    value_[pair] = value;
  }
  for (const auto& table : costs.tables) table->add_to({probability, pi_, value_, gradient});

  // A move also shifts π, and so the value by π(from) × h(to), where (I - P) h = V_0 - mean.
  const double mean = as_vector(pi_).dot(as_vector(value_));
  as_vector(value_).array() -= mean;
  static_cast<void>(solver_->total_reward(value_, bias_));
  for (const int pair : graph_.nodes()) {
    for (const int e : graph_.edges(pair))
      gradient[e] += pi_[pair] * (bias_[graph_.target[e]] - bias_[pair]);
  }
  // Adam needs no scale but a steady one, whereas a line search compares slopes with values.
  const auto [value, slope] = costs.softening.restored(mean);
  if (slope != 1 && precision == Precision::kDouble) {
    for (double& entry : gradient) entry *= slope;
  }
  return plan_.constant + value;
}

}  // namespace winmp
