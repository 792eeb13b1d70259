#include "model/expression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "model/tolerances.hpp"

namespace winmp {
namespace {

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

bool nearly_equal(double a, double b) {
  return a == b ||
         (std::isfinite(a - b) &&
          std::abs(a - b) <= tolerance::kComparison * std::max({1.0, std::abs(a), std::abs(b)}));
}

double truth(bool value) { return value ? 1 : 0; }

}  // namespace

// NaN passes through every operation that looks at it, so that sqrt(-1) > 0 is an error and not
// false. Operands that `?:`, `&&` and `||` do not need are not looked at.
double Expression::apply(Op op, double a, double b, double c) {
  if (std::isnan(a)) return a;
  if (op == Op::kIf) return a != 0 ? b : c;
  if (op == Op::kAnd && a == 0) return 0;
  if (op == Op::kOr && a != 0) return 1;
  if (std::isnan(b)) return b;
  // clang-format off
  switch (op) {
    case Op::kNegate: return -a;
    case Op::kNot: return truth(a == 0);
    case Op::kAbs: return std::abs(a);
    case Op::kSqrt: return std::sqrt(a);
    case Op::kExp: return std::exp(a);
    case Op::kLog: return std::log(a);
    case Op::kFloor: return std::floor(a);
    case Op::kCeil: return std::ceil(a);
    case Op::kAdd: return a + b;
    case Op::kSubtract: return a - b;
    case Op::kMultiply: return a * b;
    case Op::kDivide: return a / b;
    case Op::kPower: return b == 2 ? a * a : std::pow(a, b);
    case Op::kMin: return std::min(a, b);
    case Op::kMax: return std::max(a, b);
    case Op::kLess: return truth(a < b && !nearly_equal(a, b));
    case Op::kLessEqual: return truth(a < b || nearly_equal(a, b));
    case Op::kEqual: return truth(nearly_equal(a, b));
    case Op::kNotEqual: return truth(!nearly_equal(a, b));
    case Op::kAnd:
    case Op::kOr: return truth(b != 0);
    default: return kNan;
  }
  // clang-format on
}

double Expression::operator()(std::span<const double> variables) const {
  if (nodes_.empty()) return kNan;
  thread_local std::vector<double> scratch;
  if (scratch.size() <= nodes_.size()) scratch.resize(nodes_.size() + 1);
  double* const value = scratch.data() + 1;  // value[-1] is 0, for absent operands.
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    if (node.op == Op::kNumber) {
      value[i] = node.number;
    } else if (node.op == Op::kVariable) {
      value[i] = variables[node.variable];
    } else {
      value[i] = apply(node.op, value[node.a], value[node.b], value[node.c]);
    }
  }
  return value[root()];
}

std::vector<int> Expression::variables() const {
  std::vector<int> found;
  for (const Node& node : nodes_) {
    if (node.op == Op::kVariable) found.push_back(node.variable);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<Reading> Expression::readings(int window) const {
  std::set<Reading> found;
  for (const Node& node : nodes_) {
    if (node.op == Op::kVariable) found.insert(node.reading(window));
  }
  return {found.begin(), found.end()};
}

Expression Expression::of_readings(int window) const {
  const std::vector<Reading> all = readings(window);
  Expression result = *this;
  for (Node& node : result.nodes_) {
    if (node.op != Op::kVariable) continue;
    const auto place = std::lower_bound(all.begin(), all.end(), node.reading(window));
    node = {.op = Op::kVariable, .variable = static_cast<int>(place - all.begin())};
  }
  return result;
}

Expression Expression::constant(double value) {
  Expression result;
  result.add({.number = value});
  return result;
}

Expression Expression::plus(Expression a, double factor, const Expression& b) {
  if (factor == 0) return a;
  const int left = a.root();
  for (Node node : b.nodes_) {
    for (int* operand : {&node.a, &node.b, &node.c}) *operand += *operand < 0 ? 0 : left + 1;
    a.nodes_.push_back(node);
  }
  const int right = a.root();
  a.add({Op::kAdd, left, a.add({Op::kMultiply, a.add({.number = factor}), right})});
  return a;
}

int Expression::add(Node node) {
  const auto known = [&](int i) { return i < 0 || nodes_[i].op == Op::kNumber; };
  const auto number = [&](int i) { return i < 0 ? 0 : nodes_[i].number; };
  if (node.a >= 0 && known(node.a) && known(node.b) && known(node.c)) {
    node = {.number = apply(node.op, number(node.a), number(node.b), number(node.c))};
  }
  nodes_.push_back(node);
  return root();
}

}  // namespace winmp
