// An expression as a sum of multiples of its parts.
#pragma once

#include <utility>
#include <vector>

#include "model/expression.hpp"

namespace winmp {

// A node of an expression times a number.
struct Summand {
  int node;
  Precise factor;
};

// Opens up sums and constant multiples, down to numbers, variables and nonlinear nodes.
std::vector<Summand> summands(const Expression& expression, int root);

// The sum of some of an expression's summands, without the nodes that it does not need.
Expression sum_of(const Expression& expression, const std::vector<Summand>& parts);

// The expression without the numbers among its summands, and their total.
std::pair<Expression, double> without_constant(const Expression& expression);

}  // namespace winmp
