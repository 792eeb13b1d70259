// The simplex method, for the small master programs of column generation.
//
// Nothing rests on its answer being optimal: weights give a strategy, which is evaluated, and
// prices give a bound, which is certified.
#pragma once

#include <utility>
#include <vector>

#include "model/solver_status.hpp"

namespace winmp {

// Minimises Σ weight × cost, where Σ weight × entries = right and no weight is negative.
class LinearProgram {
 public:
  explicit LinearProgram(std::vector<double> right) : right_(std::move(right)) {}

  // Returns its number.
  int add_column(double cost, std::vector<double> entries);

  // Starts from a column for each row, which together must have weights that are not negative.
  void start_at(std::vector<int> basis) { basis_ = std::move(basis); }

  // Goes on from where the last call ended.
  SolverStatus solve();

  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }  // by column
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }    // by row
  [[nodiscard]] double work() const { return work_; }  // So far, roughly in nanoseconds.

  // Whether a column would lower the value by more than rounding, at the latest prices.
  [[nodiscard]] bool improves(double cost, const std::vector<double>& entries) const {
    return gain(cost, entries) > 0;
  }

 private:
  [[nodiscard]] double gain(double cost, const std::vector<double>& entries) const;

  std::vector<double> right_;
  std::vector<double> costs_;
  std::vector<std::vector<double>> columns_;
  std::vector<int> basis_;
  std::vector<double> weights_;
  std::vector<double> prices_;
  double work_ = 0;
};

}  // namespace winmp
