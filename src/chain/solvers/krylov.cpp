#include "chain/solvers/krylov.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseCore>
#include <optional>

#include "chain/tolerances.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

using RowMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Eigen::VectorXd;

// (D + L) D⁻¹ (D + U), where L and U are the matrix's own and D makes the diagonals agree. It has
// no fill-in, and exists for every M-matrix. The interface is that of Eigen's preconditioners.
class DiagonalIlu {
 public:
  template <class Matrix>
  DiagonalIlu& compute(const Matrix& matrix) {
    lower_ = matrix.template triangularView<Eigen::StrictlyLower>();
    upper_ = matrix.template triangularView<Eigen::StrictlyUpper>();
    inverse_.resize(matrix.rows());
    for (int i = 0; i < matrix.rows(); ++i) {
      const double own = matrix.coeff(i, i);
      double pivot = own;
      for (RowMatrix::InnerIterator entry(lower_, i); entry; ++entry)
        pivot -= entry.value() * inverse_[entry.col()] * upper_.coeff(entry.col(), i);
      inverse_[i] = 1 / std::max(pivot, tolerance::kKrylovPass * own);
    }
    return *this;
  }

  [[nodiscard]] VectorXd solve(VectorXd x) const {
    throw_if_stopped();
    for (Eigen::Index i = 0; i < x.size(); ++i) x[i] = (x[i] - times(lower_, i, x)) * inverse_[i];
    for (Eigen::Index i = x.size() - 1; i >= 0; --i) x[i] -= times(upper_, i, x) * inverse_[i];
    return x;
  }

  static Eigen::ComputationInfo info() { return Eigen::Success; }

 private:
  static double times(const RowMatrix& matrix, Eigen::Index row, const VectorXd& x) {
    double sum = 0;
    for (RowMatrix::InnerIterator entry(matrix, row); entry; ++entry)
      sum += entry.value() * x[entry.col()];
    return sum;
  }

  RowMatrix lower_;
  RowMatrix upper_;
  VectorXd inverse_;
};

class LinearSystem {
 public:
  LinearSystem(RowMatrix matrix, int most_steps) {
    matrix_.swap(matrix);
    solver_.setMaxIterations(most_steps).compute(matrix_);
  }

  // Each pass solves for the true residual, from which the solver's own drifts away.
  SolverStatus solve(const VectorXd& right, VectorXd& x, double fall) {
    x.setZero(right.size());
    VectorXd residual = right;
    const VectorXd diagonal = matrix_.diagonal();
    for (int pass = 0; pass < 5; ++pass) {
      const double size = residual.lpNorm<1>();
      const double wanted =
          std::max(fall * right.lpNorm<1>(), tolerance::kKrylovFloor * diagonal.dot(x.cwiseAbs()));
      if (size <= wanted) return SolverStatus::kConverged;
      solver_.setTolerance(std::max(tolerance::kKrylovPass, wanted / size / 20));
      const VectorXd next = x + size * solver_.solve(residual / size);
      residual = right - matrix_ * next;
      if (!(residual.lpNorm<1>() < size)) break;
      x = next;
      if (solver_.info() != Eigen::Success && residual.lpNorm<1>() > size / 1000) break;
    }
    return SolverStatus::kCapped;
  }

 private:
  RowMatrix matrix_;
  Eigen::BiCGSTAB<RowMatrix, DiagonalIlu> solver_;
};

}  // namespace

struct Krylov::Systems {
  RowMatrix matrix;    // I − P without the last node
  VectorXd from_last;  // The last node's row of P.
  std::optional<LinearSystem> backward;
};

Krylov::Krylov(const Graph& graph, double most_steps)
    : graph_(graph), most_steps_(iteration_cap(most_steps)) {}

Krylov::~Krylov() = default;

double Krylov::work() const {
  return 8.0 * most_steps_ * static_cast<double>(graph_.target.size());
}

void Krylov::set_probabilities(std::span<const double> by_edge) {
  const int last = graph_.size() - 1;
  systems_ = std::make_unique<Systems>();
  systems_->from_last.setZero(last);
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(by_edge.size() + last);
  for (const int v : graph_.nodes()) {
    double leaving = 0;
    for (const int e : graph_.edges(v)) {
      const int u = graph_.target[e];
      if (u == v) continue;
      leaving += by_edge[e];
      if (v == last) systems_->from_last[u] += by_edge[e];
      if (v != last && u != last) entries.emplace_back(v, u, -by_edge[e]);
    }
    if (v != last) entries.emplace_back(v, v, leaving);
  }
  throw_if_stopped();
  systems_->matrix.resize(last, last);
  systems_->matrix.setFromTriplets(entries.begin(), entries.end());
}

SolverStatus Krylov::invariant_distribution(std::span<double> pi) {
  VectorXd visits;
  const SolverStatus status =
      LinearSystem(systems_->matrix.transpose(), most_steps_).solve(systems_->from_last, visits, 0);
  Eigen::Map<VectorXd> shares(pi.data(), std::ssize(pi));
  shares << visits.cwiseMax(0), 1;
  shares /= shares.sum();
  return status;
}

SolverStatus Krylov::rough_total_reward(std::span<const double> reward, std::span<double> h,
                                        double fall) {
  if (!systems_->backward) systems_->backward.emplace(systems_->matrix, most_steps_);
  VectorXd total;
  const SolverStatus status = systems_->backward->solve(
      Eigen::Map<const VectorXd>(reward.data(), std::ssize(reward) - 1), total, fall);
  Eigen::Map<VectorXd>(h.data(), std::ssize(h)) << total, 0;
  return status;
}

SolverStatus Krylov::total_reward(std::span<const double> reward, std::span<double> h) {
  return rough_total_reward(reward, h, 0);
}

}  // namespace winmp
