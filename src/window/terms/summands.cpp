#include "window/terms/summands.hpp"

#include <cmath>

#include "window/tolerances.hpp"

namespace winmp {

std::vector<Summand> summands(const Expression& expression, int root) {
  using Op = Expression::Op;
  const std::vector<Expression::Node>& nodes = expression.nodes();
  const auto is_number = [&](int i) { return nodes[i].op == Op::kNumber; };
  const auto is_condition = [&](int i) {
    return nodes[i].op == Op::kNot || (nodes[i].op >= Op::kLess && nodes[i].op <= Op::kOr);
  };
  std::vector<Summand> found;
  std::vector<Summand> open{{root, 1}};
  while (!open.empty()) {
    const Summand whole = open.back();
    open.pop_back();
    const Expression::Node& node = nodes[whole.node];
    const auto scaled = [&](int operand, Precise factor) {
      const double size = std::abs(factor.nearest);
      if (size == 0 || (size <= tolerance::kHugeFactor && size >= 1 / tolerance::kHugeFactor)) {
        open.push_back({operand, factor});
      } else {
        found.push_back(whole);
      }
    };
    // The halves of penalty × (1 - condition) would cancel, and take all else with them.
    const bool negates = node.op == Op::kSubtract && is_number(node.a) &&
                         nodes[node.a].number == 1 && is_condition(node.b);
    if (node.op == Op::kAdd || (node.op == Op::kSubtract && !negates)) {
      open.push_back({node.b, node.op == Op::kAdd ? whole.factor : -whole.factor});
      open.push_back({node.a, whole.factor});
    } else if (node.op == Op::kNegate) {
      open.push_back({node.a, -whole.factor});
    } else if (node.op == Op::kMultiply && is_number(node.a)) {
      scaled(node.b, whole.factor * nodes[node.a].precise_number());
    } else if (node.op == Op::kMultiply && is_number(node.b)) {
      scaled(node.a, whole.factor * nodes[node.b].precise_number());
    } else if (node.op == Op::kDivide && is_number(node.b)) {
      scaled(node.a, whole.factor / nodes[node.b].precise_number());
    } else {
      found.push_back(whole);
    }
  }
  return found;
}

Expression sum_of(const Expression& expression, const std::vector<Summand>& parts) {
  using Op = Expression::Op;
  const std::vector<Expression::Node>& nodes = expression.nodes();
  std::vector<bool> needed(nodes.size());
  for (const Summand& part : parts) needed[part.node] = true;
  for (int i = expression.root(); i >= 0; --i) {
    for (const int operand : {nodes[i].a, nodes[i].b, nodes[i].c}) {
      if (needed[i] && operand >= 0) needed[operand] = true;
    }
  }
  Expression result;
  std::vector<int> copy(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (!needed[i]) continue;
    Expression::Node node = nodes[i];
    for (int* operand : {&node.a, &node.b, &node.c}) *operand = *operand < 0 ? -1 : copy[*operand];
    copy[i] = result.add(node);
  }
  int sum = result.add({});
  for (const Summand& part : parts) {
    const int factor = result.add(Expression::Node::of(part.factor));
    sum = result.add({Op::kAdd, sum, result.add({Op::kMultiply, copy[part.node], factor})});
  }
  return result;
}

std::pair<Expression, double> without_constant(const Expression& expression) {
  std::vector<Summand> varying;
  Precise constant;
  for (const Summand& summand : summands(expression, expression.root())) {
    const Expression::Node& node = expression.nodes()[summand.node];
    if (node.op == Expression::Op::kNumber) {
      constant = constant + summand.factor * node.precise_number();
    } else {
      varying.push_back(summand);
    }
  }
  return {constant == 0 ? expression : sum_of(expression, varying), constant.nearest};
}

}  // namespace winmp
