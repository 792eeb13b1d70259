#include "search/gradient/descent.hpp"

#include <utility>

#include "search/shared/memory_states.hpp"
#include "search/shared/quasi_newton.hpp"

namespace winmp {
namespace {

constexpr int kStepsPerPrice = 10;
constexpr double kRepricingShare = 0.5;
constexpr int kSettlingRounds = 5;
constexpr int kMostRestoringSteps = 40;

}  // namespace

Descent::Descent(const Problem& problem, const Region& region, const Plan& plan,
                 const std::vector<int>& memory, int budget_mib, std::span<const Plan> excesses)
    : problem_(problem),
      region_(region),
      budget_mib_(budget_mib),
      merit_(problem, region.arena, plan, excesses, memory, budget_mib),
      parameters_(region.arena, objective().graph()),
      by_move_(objective().graph().target.size()) {}

void Descent::start(const Strategy& near, Perturbation perturbation, Random& random,
                    const std::vector<double>& multipliers) {
  const PairGraph& graph = objective().graph();
  std::vector<double> weight;
  if (near.size() > 0) weight = fold(near, region_, graph, perturbation.reshuffles, random);
  if (near.size() > 0 && perturbation.reshuffles && random.below(2) == 0) {
    // Forgetting what a few pairs do leaves a local optimum that noise alone would return to.
    for (int count = 1 + random.below(3); count > 0; --count) {
      for (const int e : graph.edges(random.below(graph.size()))) weight[e] = 0;
    }
  }
  parameters_.assign(weight, perturbation.noise + tolerance::kLeastShare, random);
  merit_.reset(multipliers, random);
  best_logits_ = parameters_.logits();
  best_value_ = kInfinity;
}

double Descent::evaluate(Precision precision) {
  const double value = merit_.evaluate(parameters_.probabilities(), by_move_, precision);
  parameters_.pull_back(by_move_, gradient_);
  ++steps_;
  if (value < best_value_) {
    best_value_ = value;
    best_score_ = merit_.score();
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
    if (merit_.is_constrained()) {
      if (step % kStepsPerPrice != 0 || step + kStepsPerPrice > steps) continue;
      merit_.reprice(kRepricingShare);
      best_value_ = kInfinity;
    } else if (options.stops_when_stalled && step % 40 == 0 &&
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

void Descent::settle(int steps, double threshold) {
  parameters_.logits() = best_logits_;
  parameters_.probabilities();  // Makes the largest logit of each softmax 0.
  for (double& logit : parameters_.logits())
    logit = logit < static_cast<float>(std::log(threshold)) ? -kInfinity : logit;
  parameters_.probabilities();
  best_logits_ = parameters_.logits();
  for (int round = 0; round < kSettlingRounds; ++round) {
    polish(steps / kSettlingRounds);
    parameters_.logits() = best_logits_;
    evaluate(Precision::kDouble);
    merit_.reprice(1);
  }
  restore_averages();
}

// Newton's method on whichever average is missed most.
void Descent::restore_averages() {
  for (int step = 0; step < kMostRestoringSteps; ++step) {
    throw_if_stopped();
    best_value_ = kInfinity;
    evaluate(Precision::kDouble);
    const Merit::Miss miss = merit_.worst_average();
    if (miss.gradient.empty()) return;
    parameters_.pull_back(miss.gradient, gradient_);
    const auto slope = as_vector(gradient_);
    if (!(slope.squaredNorm() > 0)) return;
    as_vector(parameters_.logits()) -=
        std::min(miss.excess / slope.squaredNorm(), 1 / slope.lpNorm<Eigen::Infinity>()) * slope;
  }
}

Strategy Descent::best_strategy(double threshold) const {
  const PairGraph& graph = objective().graph();
  const std::vector<int> choice_of = row_of_entries(region_.arena.first_outcome);
  const std::vector<double> probability = parameters_.rounded(best_logits_, threshold);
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

Candidate Descent::rough() const { return {best_strategy(0), best_score_}; }

Candidate Descent::clean() {
  Candidate best;
  std::size_t moves_tried = 0;
  for (const double threshold : tolerance::kSmallMoves) {
    if (threshold < tolerance::kFaintNoise && best.violation == 0 &&
        best.value <= best_score_ + tolerance::kStalled * std::abs(best_score_))
      break;
    const Strategy strategy = best_strategy(threshold);
    if (std::exchange(moves_tried, strategy.moves.size()) == strategy.moves.size()) continue;
    Candidate found = best_bottom(problem_, strategy, budget_mib_);
    if (found.beats(best) &&
        (best.empty() || found.violation < best.violation ||
         found.value < best.value - tolerance::kWorthAMove * std::abs(best.value)))
      best = std::move(found);
  }
  best.strategy = minimise_memory(best.strategy, &best.frequency.share);
  return best;
}

}  // namespace winmp
