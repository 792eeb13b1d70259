#include "search/gradient/descent.hpp"

#include <utility>

#include "search/shared/memory_states.hpp"
#include "search/shared/quasi_newton.hpp"
#include "window/evaluate.hpp"

namespace winmp {

Descent::Descent(const Problem& problem, const Region& region, const Plan& plan,
                 const std::vector<int>& memory, int budget_mib)
    : problem_(problem),
      region_(region),
      budget_mib_(budget_mib),
      objective_(region.arena, plan, memory, budget_mib),
      parameters_(region.arena, objective_.graph()),
      by_move_(objective_.graph().target.size()) {}

void Descent::start(const Strategy& near, Perturbation perturbation, Random& random) {
  const PairGraph& graph = objective_.graph();
  std::vector<double> weight;
  if (near.size() > 0) weight = fold(near, region_, graph, perturbation.reshuffles, random);
  if (near.size() > 0 && perturbation.reshuffles && random.below(2) == 0) {
    // Forgetting what a few pairs do leaves a local optimum that noise alone would return to.
    for (int count = 1 + random.below(3); count > 0; --count) {
      for (const int e : graph.edges(random.below(graph.size()))) weight[e] = 0;
    }
  }
  parameters_.assign(weight, perturbation.noise + tolerance::kLeastShare, random);
  objective_.reset();
  best_logits_ = parameters_.logits();
  best_value_ = kInfinity;
}

double Descent::evaluate(Precision precision) {
  const double value = objective_.evaluate(parameters_.probabilities(), by_move_, precision);
  parameters_.pull_back(by_move_, gradient_);
  ++steps_;
  if (value < best_value_) {
    best_value_ = value;
    best_logits_ = parameters_.logits();
  }
  return value;
}

void Descent::adam(int steps, const AdamOptions& options) {
  std::optional<Adam> adam;
  double checkpoint = kInfinity;
  for (int step = 1; step <= steps; ++step) {
    evaluate(Precision::kSingle);
    if (!adam) adam.emplace(options, gradient_);
    adam->step(parameters_.logits(), gradient_);
    if (stop_requested()) return;
    if (options.stops_when_stalled && step % 40 == 0 &&
        std::exchange(checkpoint, best_value_) - best_value_ <=
            tolerance::kStalled * std::abs(best_value_) + adam->epsilon())
      return;
  }
}

void Descent::polish(int steps) {
  const std::int64_t last_step = steps_ + steps;
  Eigen::VectorXd point = as_vector(best_logits_);
  parameters_.logits() = best_logits_;
  best_value_ = kInfinity;
  double value = evaluate(Precision::kDouble);
  Eigen::VectorXd gradient = as_vector(gradient_);
  QuasiNewton curvature(8);
  for (int idle = 0; idle < 3;) {
    const Eigen::VectorXd direction = curvature.direction(gradient, 0.1);
    const double slope = direction.dot(gradient);
    const double longest = direction.lpNorm<Eigen::Infinity>();
    if (!(slope > 0 && std::isfinite(longest))) return;
    Eigen::VectorXd step;
    double next = kInfinity;
    for (double length = std::min(1.0, 4 / longest); !(next <= value); length /= 4) {
      if (steps_ >= last_step || length * slope < tolerance::kLeastGain * std::abs(value) ||
          stop_requested())
        return;
      step = -length * direction;
      as_vector(parameters_.logits()) = point + step;
      next = evaluate(Precision::kDouble);
    }
    idle = value - next <= tolerance::kTie * std::abs(value) ? idle + 1 : 0;
    value = next;
    point = as_vector(parameters_.logits());
    curvature.record(std::move(step), as_vector(gradient_) - gradient);
    gradient = as_vector(gradient_);
  }
}

Strategy Descent::best_strategy(double threshold) {
  const PairGraph& graph = objective_.graph();
  const std::vector<int> choice_of = row_of_entries(region_.arena.first_outcome);
  parameters_.logits().swap(best_logits_);
  const std::vector<double>& probability = parameters_.rounded(threshold);
  parameters_.logits().swap(best_logits_);
  Strategy strategy;
  for (const int v : region_.arena.vertices()) {
    for (const int pair : graph.pairs(v)) {
      for (const int e : graph.edges(pair)) {
        if (probability[e] > 0)
          strategy.moves.push_back({region_.choice[choice_of[graph.outcome[e]]], graph.target[e],
                                    probability[e], region_.arena.own_row(graph.outcome[e])});
      }
      strategy.end_pair({region_.vertex[v], pair - graph.first_pair[v]});
    }
  }
  return strategy;
}

Candidate Descent::rough() { return {best_strategy(0), best_value_}; }

Candidate Descent::clean() {
  Candidate best;
  std::size_t moves_tried = 0;
  for (const double threshold : {1.0, 0.1, 0.01, 1e-4, 1e-7, 0.0}) {
    if (threshold < 1e-4 && best.value <= best_value_ + tolerance::kStalled * std::abs(best_value_))
      break;
    const Strategy strategy = best_strategy(threshold);
    if (std::exchange(moves_tried, strategy.moves.size()) == strategy.moves.size()) continue;
    BestComponent found = best_component(problem_, strategy, {.memory_budget_mib = budget_mib_});
    if (best.empty() || found.value < best.value - tolerance::kWorthAMove * std::abs(best.value))
      best = {std::move(found.strategy), found.value};
  }
  best.strategy = minimise_memory(best.strategy);
  return best;
}

}  // namespace winmp
