#include "model/expression.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "model/number.hpp"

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
Precise Expression::apply_precisely(Op op, Precise a, Precise b, Precise c) {
  const double x = a.nearest;
  const double y = b.nearest;
  if (std::isnan(x)) return x;
  if (op == Op::kIf) return x != 0 ? b : c;
  if (op == Op::kAnd && x == 0) return 0;
  if (op == Op::kOr && x != 0) return 1;
  if (std::isnan(y)) return y;
  // clang-format off
  switch (op) {
    case Op::kNegate: return -a;
    case Op::kNot: return truth(x == 0);
    case Op::kAbs: return std::signbit(x) ? -a : a;
    case Op::kSqrt: return std::sqrt(x);
    case Op::kExp: return std::exp(x);
    case Op::kLog: return std::log(x);
    case Op::kFloor: return std::floor(x);
    case Op::kCeil: return std::ceil(x);
    case Op::kAdd: return a + b;
    case Op::kSubtract: return a - b;
    case Op::kMultiply: return a * b;
    case Op::kDivide: return a / b;
    case Op::kPower: return y == 2 ? a * a : std::pow(x, y);
    case Op::kMin: return std::min(a, b);
    case Op::kMax: return std::max(a, b);
    case Op::kLess: return truth(x < y && !nearly_equal(x, y));
    case Op::kLessEqual: return truth(x < y || nearly_equal(x, y));
    case Op::kEqual: return truth(nearly_equal(x, y));
    case Op::kNotEqual: return truth(!nearly_equal(x, y));
    case Op::kAnd:
    case Op::kOr: return truth(y != 0);
    default: return kNan;
  }
  // clang-format on
}

double Expression::apply(Op op, double a, double b, double c) {
  return apply_precisely(op, a, b, c).nearest;
}

double Expression::operator()(std::span<const double> variables) const {
  thread_local std::vector<Precise> values;
  values.assign(variables.begin(), variables.end());
  return precisely(values).nearest;
}

Precise Expression::precisely(std::span<const Precise> variables) const {
  if (nodes_.empty()) return kNan;
  thread_local std::vector<Precise> scratch;
  if (scratch.size() <= nodes_.size()) scratch.resize(nodes_.size() + 1);
  Precise* const value = scratch.data() + 1;  // value[-1] is 0, for absent operands.
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    if (node.op == Op::kNumber) {
      value[i] = node.precise_number();
    } else if (node.op == Op::kVariable) {
      value[i] = variables[node.variable];
    } else {
      value[i] = apply_precisely(node.op, value[node.a], value[node.b], value[node.c]);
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
  result.add(Node::of(precise_decimal(value)));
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
  const auto number = [&](int i) { return i < 0 ? 0 : nodes_[i].precise_number(); };
  if (node.a >= 0 && known(node.a) && known(node.b) && known(node.c)) {
    node = Node::of(apply_precisely(node.op, number(node.a), number(node.b), number(node.c)));
  }
  nodes_.push_back(node);
  return root();
}

}  // namespace winmp
