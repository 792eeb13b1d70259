#include "search/shared/quasi_newton.hpp"

#include <utility>

#include "search/tolerances.hpp"

namespace winmp {

void QuasiNewton::record(Eigen::VectorXd step, Eigen::VectorXd change) {
  const double curvature = step.dot(change);
  if (!(curvature > tolerance::kLeastDivisor)) return;
  history_.push_back({std::move(step), std::move(change), curvature});
  if (history_.size() > depth_) history_.pop_front();
}

// The two-loop recursion.
Eigen::VectorXd QuasiNewton::direction(Eigen::VectorXd gradient, double first_length) const {
  Eigen::VectorXd& q = gradient;
  std::vector<double> weights;
  for (auto secant = history_.rbegin(); secant != history_.rend(); ++secant) {
    weights.push_back(secant->step.dot(q) / secant->curvature);
    q -= weights.back() * secant->change;
  }
  q *= history_.empty() ? first_length / (q.norm() + tolerance::kLeastDivisor)
                        : history_.back().curvature / history_.back().change.squaredNorm();
  for (const Secant& secant : history_) {
    q += (weights.back() - secant.change.dot(q) / secant.curvature) * secant.step;
    weights.pop_back();
  }
  return gradient;
}

}  // namespace winmp
