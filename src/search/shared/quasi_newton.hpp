// The curvature that L-BFGS has seen.
#pragma once

#include <deque>

#include "model/vectors.hpp"

namespace winmp {

class QuasiNewton {
 public:
  explicit QuasiNewton(std::size_t depth) : depth_(depth) {}

  // A step, and the change of the gradient along it. Ignored unless the curvature is positive.
  void record(Eigen::VectorXd step, Eigen::VectorXd change);

  // An estimate of the inverse Hessian, times the gradient. The first has length `first_length`.
  [[nodiscard]] Eigen::VectorXd direction(Eigen::VectorXd gradient, double first_length) const;

 private:
  struct Secant {
    Eigen::VectorXd step;
    Eigen::VectorXd change;
    double curvature;
  };
  std::size_t depth_;
  std::deque<Secant> history_;
};

}  // namespace winmp
