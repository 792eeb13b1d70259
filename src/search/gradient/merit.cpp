#include "search/gradient/merit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/vectors.hpp"
#include "search/tolerances.hpp"

namespace winmp {
namespace {

// All in spans of Eval for each unit of excess.
constexpr double kStiffness = 4;
constexpr double kPriceInScore = 10;
constexpr std::array kFirstPricesOfAlways = {0.3, 1.0, 3.0, 10.0};
constexpr double kHighestPriceOfAlways = 1e4;

Ends<double> range_of(const Plan& plan) {
  Ends<double> range{plan.constant, plan.constant};
  const auto widen = [&](const std::vector<double>& values) {
    range = {range.low + as_vector(values).minCoeff(), range.high + as_vector(values).maxCoeff()};
  };
  widen(plan.outcome_cost);
  for (const Table& table : plan.tables) widen(table.value);
  return range;
}

}  // namespace

Merit::Merit(const Problem& problem, const Arena& arena, const Plan& plan,
             std::span<const Plan> excesses, const std::vector<int>& memory, int budget_mib)
    : objective_(arena, plan, memory, budget_mib) {
  if (const Ends<double> range = range_of(plan); range.high > range.low)
    span_ = range.high - range.low;
  for (std::size_t i = 0; i < excesses.size(); ++i) {
    Constraint& own = constraints_.emplace_back(arena, excesses[i], memory, budget_mib);
    if (bytes() > bytes_of_mib(budget_mib)) throw over_budget(budget_mib);
    own.always = problem.requirements[i].kind == Requirement::Kind::kAlways;
    own.gradient.resize(objective_.graph().target.size());
    // A limit near the best that is possible, such as one window in a hundred, is a fine one.
    const Ends<double> range = range_of(excesses[i]);
    const double whole = range.high - range.low;
    if (!own.always && whole > 0) own.unit = std::clamp(-10 * range.low, whole / 100, whole);
  }
}

double Merit::bytes() const {
  double sum = objective_.bytes();
  for (const Constraint& own : constraints_) sum += own.objective.bytes();
  return sum;
}

double Merit::work() const {
  double sum = objective_.work();
  for (const Constraint& own : constraints_) sum += own.objective.work();
  return sum;
}

void Merit::reset(const std::vector<double>& multipliers, Random& random) {
  objective_.reset();
  for (std::size_t i = 0; i < constraints_.size(); ++i) {
    Constraint& own = constraints_[i];
    own.objective.reset();
    own.multiplier =
        own.always ? span_ * kFirstPricesOfAlways[random.below(kFirstPricesOfAlways.size())] : 0;
    if (!multipliers.empty()) own.multiplier = multipliers[i];
  }
}

std::vector<double> Merit::multipliers() const {
  std::vector<double> all;
  for (const Constraint& own : constraints_) all.push_back(own.multiplier);
  return all;
}

double Merit::stiffness(const Constraint& constraint) const {
  return constraint.always ? 0 : kStiffness * span_ / constraint.unit / constraint.unit;
}

double Merit::evaluate(std::span<const double> probability, std::span<double> gradient,
                       Precision precision) {
  double merit = value_ = objective_.evaluate(probability, gradient, precision);
  for (Constraint& own : constraints_) {
    own.excess = own.objective.evaluate(probability, own.gradient, precision);
    // μ g + ρ g² / 2, which is flat from where its slope is 0.
    const double rho = stiffness(own);
    const double excess = own.always ? own.excess : std::max(own.excess, -own.multiplier / rho);
    merit += excess * (own.multiplier + rho * excess / 2);
    Eigen::Map<Eigen::VectorXd>(gradient.data(), std::ssize(gradient)) +=
        (own.multiplier + rho * excess) * as_vector(own.gradient);
  }
  return merit;
}

void Merit::reprice(double share) {
  for (Constraint& own : constraints_) {
    own.multiplier = std::max(0.0, own.multiplier + share * stiffness(own) * own.excess);
    if (own.always && own.excess > tolerance::kRareBreak)
      own.multiplier = std::min(own.multiplier * (1 + share), kHighestPriceOfAlways * span_);
  }
}

double Merit::score() const {
  double score = value_;
  for (const Constraint& own : constraints_) {
    const double price = kPriceInScore * span_ / own.unit;
    // To first order, a small excess costs its multiplier to remove.
    const double excess = std::max(0.0, own.excess);
    score += own.always
                 ? price * excess
                 : own.multiplier * excess + price * excess * std::min(1.0, 10 * excess / own.unit);
  }
  return score;
}

Merit::Miss Merit::worst_average() const {
  Miss worst{};
  double most = 0;
  for (const Constraint& own : constraints_) {
    if (own.always || own.excess / own.unit <= most) continue;
    most = own.excess / own.unit;
    worst = {own.excess + tolerance::kRestoredMargin * own.unit, own.gradient};
  }
  return worst;
}

}  // namespace winmp
