#include "search/gradient/descent.hpp"

#include <deque>
#include <utility>

#include "model/number.hpp"
#include "search/memory_states.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

using Vector = std::vector<double>;

void add_multiple(Vector& to, double factor, const Vector& x) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * x[i];
}

// A step, and the change of the gradient along it.
struct Secant {
  Vector step;
  Vector change;
  double curvature;
};

// The two-loop recursion: an estimate of the inverse Hessian, times the gradient.
Vector newton_direction(const std::deque<Secant>& history, Vector direction) {
  Vector weights;
  for (auto secant = history.rbegin(); secant != history.rend(); ++secant) {
    weights.push_back(dot(secant->step, direction) / secant->curvature);
    add_multiple(direction, -weights.back(), secant->change);
  }
  const double scale = history.empty() ? 0.1 / std::sqrt(dot(direction, direction) + 1e-300)
                                       : history.back().curvature /
                                             dot(history.back().change, history.back().change);
  for (double& x : direction) x *= scale;
  for (const Secant& secant : history) {
    add_multiple(direction, weights.back() - dot(secant.change, direction) / secant.curvature,
                 secant.step);
    weights.pop_back();
  }
  return direction;
}

}  // namespace

Descent::Descent(const Problem& problem, const Region& region, const Plan& plan,
                 const std::vector<int>& memory, int budget_mib)
    : problem_(problem),
      region_(region),
      budget_mib_(budget_mib),
      objective_(region.arena, plan, memory, budget_mib),
      parameters_(region.arena, objective_.graph()),
      by_move_(objective_.graph().target.size()) {}

void Descent::start(const Strategy& near, double noise, Random& random) {
  const PairGraph& graph = objective_.graph();
  const bool explores = noise >= 0.01;
  Vector weight;
  if (near.size() > 0) weight = fold(near, region_, graph, explores, random);
  if (near.size() > 0 && explores && random.below(2) == 0) {
    // Forgetting what a few pairs do leaves a local optimum that noise alone would return to.
    for (int count = 1 + random.below(3); count > 0; --count) {
      for (const int e : graph.edges(random.below(graph.size()))) weight[e] = 0;
    }
  }
  parameters_.assign(weight, noise + 1e-11, random);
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

void Descent::adam(int steps, double rate, bool may_stop, const KeepGoing& keep_going) {
  // A short memory for the second moment lets a logit keep its pace while its gradient fades.
  const double decay = may_stop ? 0.95 : 0.999;
  Vector& logits = parameters_.logits();
  Vector mean(logits.size());
  Vector square(logits.size());
  double mean_bias = 1;
  double square_bias = 1;
  double epsilon = 0;
  double checkpoint = kInfinity;
  for (int step = 1; step <= steps; ++step) {
    evaluate(Precision::kSingle);
    if (step == 1)
      epsilon = 1e-7 * std::sqrt(dot(gradient_, gradient_)) + 1e-100;  // Eval has any scale.
    mean_bias *= 0.9;
    square_bias *= decay;
    const double pace = rate * std::sqrt(1 - square_bias) / (1 - mean_bias);
    for (std::size_t i = 0; i < logits.size(); ++i) {
      const double slope = gradient_[i] + 1e-140;  // Keeps the moments normal numbers.
      mean[i] = 0.9 * mean[i] + 0.1 * slope;
      square[i] = decay * square[i] + (1 - decay) * slope * slope;
      logits[i] -= pace * mean[i] / (std::sqrt(square[i]) + epsilon);
    }
    if (!keep_going()) return;
    if (may_stop && step % 40 == 0 &&
        std::exchange(checkpoint, best_value_) - best_value_ <=
            1e-6 * std::abs(best_value_) + epsilon)
      return;
  }
}

void Descent::polish(int steps, const KeepGoing& keep_going) {
  const std::int64_t last_step = steps_ + steps;
  Vector point = best_logits_;
  parameters_.logits() = point;
  best_value_ = kInfinity;
  double value = evaluate(Precision::kDouble);
  Vector gradient = gradient_;
  std::deque<Secant> history;
  for (int idle = 0; idle < 3;) {
    const Vector direction = newton_direction(history, gradient);
    const double slope = dot(direction, gradient);
    double longest = 0;
    for (const double x : direction) longest = std::max(longest, std::abs(x));
    if (!(slope > 0 && std::isfinite(longest))) return;
    Secant secant;
    double next = kInfinity;
    for (double length = std::min(1.0, 4 / longest); !(next <= value); length /= 4) {
      if (steps_ >= last_step || length * slope < 1e-15 * std::abs(value) || !keep_going()) return;
      secant.step.assign(point.size(), 0);
      add_multiple(secant.step, -length, direction);
      parameters_.logits() = point;
      add_multiple(parameters_.logits(), 1, secant.step);
      next = evaluate(Precision::kDouble);
    }
    idle = value - next <= 1e-13 * std::abs(value) ? idle + 1 : 0;
    value = next;
    point = parameters_.logits();
    secant.change = gradient_;
    add_multiple(secant.change, -1, std::exchange(gradient, gradient_));
    secant.curvature = dot(secant.step, secant.change);
    if (secant.curvature > 1e-100) history.push_back(std::move(secant));
    if (history.size() > 8) history.pop_front();
  }
}

Strategy Descent::best_strategy(double threshold) {
  const PairGraph& graph = objective_.graph();
  const std::vector<int> choice_of = row_of_entries(region_.arena.first_outcome);
  parameters_.logits().swap(best_logits_);
  const Vector& probability = parameters_.rounded(threshold);
  parameters_.logits().swap(best_logits_);
  Strategy strategy;
  for (const int v : region_.arena.vertices()) {
    for (const int pair : graph.pairs(v)) {
      for (const int e : graph.edges(pair)) {
        if (probability[e] > 0)
          strategy.moves.push_back(
              {region_.choice[choice_of[graph.outcome[e]]], graph.target[e], probability[e]});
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
    if (threshold < 1e-4 && best.value <= best_value_ + 1e-6 * std::abs(best_value_)) break;
    const Strategy strategy = best_strategy(threshold);
    if (std::exchange(moves_tried, strategy.moves.size()) == strategy.moves.size()) continue;
    BestComponent found = best_component(problem_, strategy, {.memory_budget_mib = budget_mib_});
    if (best.empty() || found.value < best.value - 1e-11 * std::abs(best.value))
      best = {std::move(found.strategy), found.value};
  }
  best.strategy = minimise_memory(best.strategy);
  return best;
}

}  // namespace winmp
