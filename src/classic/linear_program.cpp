#include "classic/linear_program.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <utility>

#include "classic/tolerances.hpp"
#include "model/vectors.hpp"

namespace winmp {

int LinearProgram::add_column(double cost, std::vector<double> entries) {
  costs_.push_back(cost);
  columns_.push_back(std::move(entries));
  return static_cast<int>(costs_.size()) - 1;
}

double LinearProgram::gain(double cost, const std::vector<double>& entries) const {
  const auto paid = as_vector(prices_).array() * as_vector(entries).array();
  return paid.sum() - cost - tolerance::kReducedCost * (std::abs(cost) + paid.abs().sum());
}

// The column that gains most enters, and in a long solve the first that gains, which cannot cycle.
// The basis is factorised afresh each time, so that no error builds up.
SolverStatus LinearProgram::solve() {
  const int rows = static_cast<int>(right_.size());
  const int columns = static_cast<int>(costs_.size());
  const int most_pivots = iteration_cap(10.0 * (rows + columns));
  Eigen::MatrixXd matrix(rows, rows);
  Eigen::VectorXd cost(rows);
  for (int pivots = 0;; ++pivots) {
    work_ += 1.0 * rows * (rows * rows + 3 * columns);
    for (int i = 0; i < rows; ++i) {
      matrix.col(i) = as_vector(columns_[basis_[i]]);
      cost[i] = costs_[basis_[i]];
    }
    Eigen::FullPivLU<Eigen::MatrixXd> factors(matrix);
    factors.setThreshold(0);
    const Eigen::VectorXd weight = factors.solve(as_vector(right_)).cwiseMax(0);
    weights_.assign(columns, 0);
    for (int i = 0; i < rows; ++i) weights_[basis_[i]] = weight[i];
    prices_.resize(rows);
    as_vector(prices_) = Eigen::VectorXd(factors.transpose().solve(cost));

    int entering = -1;
    double most = 0;
    for (int j = 0; j < columns && (entering < 0 || pivots < 3 * rows); ++j) {
      const double own = gain(costs_[j], columns_[j]);
      if (!(own > most) || std::count(basis_.begin(), basis_.end(), j) > 0) continue;
      entering = j;
      most = own;
    }
    if (entering < 0) return SolverStatus::kConverged;
    const Eigen::VectorXd fall = factors.solve(as_vector(columns_[entering]));
    const double least_pivot = tolerance::kPivot * fall.lpNorm<Eigen::Infinity>();
    const auto rank = [&](int i) { return std::pair(weight[i] / fall[i], basis_[i]); };
    int leaving = -1;
    for (int i = 0; i < rows; ++i) {
      if (fall[i] > least_pivot && (leaving < 0 || rank(i) < rank(leaving))) leaving = i;
    }
    if (leaving < 0 || pivots == most_pivots) return SolverStatus::kCapped;
    basis_[leaving] = entering;
  }
}

}  // namespace winmp
