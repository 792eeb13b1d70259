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

double LinearProgram::value() const { return as_vector(weights_).dot(as_vector(costs_)); }

bool LinearProgram::improves(double cost, const std::vector<double>& entries) const {
  const auto paid = as_vector(prices_).array() * as_vector(entries).array();
  return cost - paid.sum() < -tolerance::kReducedCost * (std::abs(cost) + paid.abs().sum());
}

// Bland's rule, which cannot cycle. The basis is factorised afresh, so that no error builds up.
SolverStatus LinearProgram::solve() {
  const int rows = static_cast<int>(right_.size());
  const int columns = static_cast<int>(costs_.size());
  Eigen::MatrixXd matrix(rows, rows);
  Eigen::VectorXd cost(rows);
  for (int pivots = iteration_cap(20.0 * (rows + columns));; --pivots) {
    for (int i = 0; i < rows; ++i) {
      matrix.col(i) = as_vector(columns_[basis_[i]]);
      cost[i] = costs_[basis_[i]];
    }
    const Eigen::MatrixXd inverse =
        Eigen::FullPivLU<Eigen::MatrixXd>(matrix).setThreshold(0).inverse();
    const Eigen::VectorXd weight = inverse.lazyProduct(as_vector(right_)).cwiseMax(0);
    weights_.assign(columns, 0);
    for (int i = 0; i < rows; ++i) weights_[basis_[i]] = weight[i];
    prices_.resize(rows);
    as_vector(prices_) = inverse.transpose().lazyProduct(cost);

    int entering = 0;
    while (entering < columns && (std::count(basis_.begin(), basis_.end(), entering) > 0 ||
                                  !improves(costs_[entering], columns_[entering])))
      ++entering;
    if (entering == columns) return SolverStatus::kConverged;
    const Eigen::VectorXd fall = inverse.lazyProduct(as_vector(columns_[entering]));
    const Eigen::VectorXd size =
        inverse.cwiseAbs().lazyProduct(as_vector(columns_[entering]).cwiseAbs());
    const auto rank = [&](int i) { return std::pair(weight[i] / fall[i], basis_[i]); };
    int leaving = -1;
    for (int i = 0; i < rows; ++i) {
      if (fall[i] > tolerance::kPivot * std::max(size[i], 1.0) &&
          (leaving < 0 || rank(i) < rank(leaving)))
        leaving = i;
    }
    if (leaving < 0 || pivots == 0) return SolverStatus::kCapped;
    basis_[leaving] = entering;
  }
}

}  // namespace winmp
