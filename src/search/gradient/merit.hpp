// What gradient descent minimises: the value, plus an augmented Lagrangian of the requirements.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "model/random.hpp"
#include "window/gradient/objective.hpp"

namespace winmp {

class Merit {
 public:
  // `excesses` has a plan for each requirement. The arguments but `memory` must outlive it.
  Merit(const Problem& problem, const Arena& arena, const Plan& plan,
        std::span<const Plan> excesses, const std::vector<int>& memory, int budget_mib);

  [[nodiscard]] const Objective& objective() const { return objective_; }
  [[nodiscard]] bool is_constrained() const { return !constraints_.empty(); }
  [[nodiscard]] double bytes() const;
  [[nodiscard]] double work() const;

  // Without multipliers, it draws some.
  void reset(const std::vector<double>& multipliers, Random& random);
  [[nodiscard]] std::vector<double> multipliers() const;

  // As Objective::evaluate.
  double evaluate(std::span<const double> probability, std::span<double> gradient,
                  Precision precision);

  // The rest speaks of the latest evaluation.

  // Moves the multipliers by this share of the full step, which suits a point that has converged.
  void reprice(double share);

  // The value plus a fixed price for each excess, by which different descents can be compared.
  [[nodiscard]] double score() const;

  struct Miss {
    double excess;                     // With a small margin.
    std::span<const double> gradient;  // by move; empty if every average is met
  };
  // The average that is furthest from being met.
  [[nodiscard]] Miss worst_average() const;

 private:
  struct Constraint {
    Constraint(const Arena& arena, const Plan& plan, const std::vector<int>& memory, int budget_mib)
        : objective(arena, plan, memory, budget_mib) {}

    Objective objective;
    bool always = false;
    double unit = 1;  // An excess that matters as much as all of Eval's span.
    double multiplier = 0;
    double excess = 0;
    std::vector<double> gradient;
  };

  [[nodiscard]] double stiffness(const Constraint& constraint) const;

  Objective objective_;
  std::deque<Constraint> constraints_;
  double span_ = 1;  // Of Eval.
  double value_ = 0;
};

}  // namespace winmp
