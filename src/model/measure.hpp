// A function of windows, such as Eval, computed plainly by folding a window's steps.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace winmp {

// The problem must outlive it.
class Measure {
 public:
  // Eval, or the problem's own decomposition. A problem stands for this wherever one is wanted.
  Measure(const Problem& problem);
  Measure(const Problem& problem, Expression expression);
  Measure(const Problem& problem, const Requirement& requirement);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Expression& expression() const { return expression_; }
  // If not null, it stands in place of the expression.
  [[nodiscard]] const Decomposition* decomposition() const { return decomposition_; }
  // How many of a window's last steps it reads, from 1 to d.
  [[nodiscard]] int steps() const { return steps_; }

  // A key says all that the measure needs to know about the steps so far.
  [[nodiscard]] std::vector<Sum> empty() const;
  // Adds step t, from 0 to steps() - 1, which takes a choice of the MDP and pays a row.
  void extend(std::span<Sum> key, int t, int choice, int pay_row) const;
  // Of a whole window. Throws an Error that names its readings if that is not finite.
  [[nodiscard]] double value(std::span<const Sum> key) const;
  [[nodiscard]] double unchecked_value(std::span<const Sum> key) const;

  [[nodiscard]] const std::vector<Reading>& readings() const { return readings_; }
  // Of the expression, given the values of its readings.
  [[nodiscard]] double value_at(std::span<const Precise> values) const {
    return of_readings_.precisely(values).nearest;
  }
  // `values` are those of the readings, or empty if they are not known.
  [[noreturn]] void throw_not_finite(std::span<const Precise> values = {}) const;

 private:
  [[nodiscard]] std::span<const Precise> read(std::span<const Sum> key) const;

  const Problem* problem_;
  Expression expression_;
  const Decomposition* decomposition_ = nullptr;
  std::string requirement_;  // Its text, for errors; empty for Eval.
  std::vector<Reading> readings_;
  Expression of_readings_;
  int steps_ = 1;
};

}  // namespace winmp
