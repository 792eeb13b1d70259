#include "window/terms/interval.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/number.hpp"

namespace winmp {
namespace {

using Op = Expression::Op;

constexpr Interval kAnything{-kInfinity, kInfinity};

// An enclosure with all its digits.
struct Known {
  Interval range;
  Trend trend{};

  [[nodiscard]] bool is_finite() const {
    return std::isfinite(range.low.nearest) && std::isfinite(range.high.nearest);
  }
};

bool has_zero(Interval x) { return x.low.nearest <= 0 && x.high.nearest >= 0; }
bool is_zero(Interval x) { return x.low == 0 && x.high == 0; }
Interval hull(Interval x, Interval y) { return {std::min(x.low, y.low), std::max(x.high, y.high)}; }
Interval truth(Interval x) { return {has_zero(x) ? 0.0 : 1.0, is_zero(x) ? 0.0 : 1.0}; }

// For an operation that is monotone in each operand.
Interval corners(Op op, Interval a, Interval b) {
  Interval range{kInfinity, -kInfinity};
  for (const Precise x : {a.low, a.high}) {
    for (const Precise y : {b.low, b.high}) {
      const Precise value = Expression::apply_precisely(op, x, y, 0);
      if (!std::isfinite(value.nearest)) return kAnything;
      range = hull(range, {value, value});
      if (b.low == b.high) break;
    }
    if (a.low == a.high) break;
  }
  return range;
}

Interval arithmetic(Op op, Interval a, Interval b) {
  switch (op) {
    case Op::kNot:
      return corners(op, truth(a), b);
    case Op::kAnd:
    case Op::kOr:
      return corners(op, truth(a), truth(b));
    case Op::kDivide:
      return has_zero(b) ? kAnything : corners(op, a, b);
    case Op::kPower:
      if (a.low < 0 && b.low != b.high) return kAnything;
      [[fallthrough]];
    case Op::kAbs:
      return has_zero(a) ? hull(corners(op, a, b), corners(op, {0, 0}, b)) : corners(op, a, b);
    case Op::kEqual:
    case Op::kNotEqual: {
      const Interval less = corners(Op::kLess, a, b);
      const Interval more = corners(Op::kLess, b, a);
      const Interval differ{std::max(less.low, more.low), std::max(less.high, more.high)};
      return op == Op::kEqual ? corners(Op::kNot, differ, {}) : differ;
    }
    default:
      return corners(op, a, b);
  }
}

// Of a value times a factor in this range.
Trend times(Trend trend, Interval factor) {
  return (factor.high.nearest > 0 ? trend : Trend{}) | (factor.low.nearest < 0 ? -trend : Trend{});
}

// Of its absolute value, and so of its truth.
Trend of_size(const Known& x) { return times(x.trend, x.range); }

Trend either_way(Trend trend) { return trend | -trend; }

Trend trend_of(Op op, const Known& a, const Known& b) {
  // clang-format off
  switch (op) {
    case Op::kNegate: return -a.trend;
    case Op::kNot: return -of_size(a);
    case Op::kAbs: return of_size(a);
    case Op::kSubtract: return a.trend | -b.trend;
    case Op::kMultiply: return times(a.trend, b.range) | times(b.trend, a.range);
    case Op::kDivide: return times(a.trend, b.range) | -times(b.trend, a.range);
    case Op::kPower:
      return (a.range.low.nearest < 0 ? either_way(a.trend) : times(a.trend, b.range)) |
             either_way(b.trend);
    case Op::kLess:
    case Op::kLessEqual: return -a.trend | b.trend;
    case Op::kEqual:
    case Op::kNotEqual: return either_way(a.trend | b.trend);
    case Op::kAnd:
    case Op::kOr: return of_size(a) | of_size(b);
    default: return a.trend | b.trend;
  }
  // clang-format on
}

Known combine(Op op, const Known& a, const Known& b, const Known& c) {
  const Known anything{kAnything, either_way(a.trend | b.trend | c.trend)};
  if (!a.is_finite()) return anything;
  if (op == Op::kIf) {
    if (!has_zero(a.range)) return b;
    if (is_zero(a.range)) return c;
    // Only the signs of the branches' difference matter.
    const Interval gain{b.range.low < c.range.high ? -1.0 : 0.0,
                        c.range.low < b.range.high ? 1.0 : 0.0};
    return {hull(b.range, c.range), times(of_size(a), gain) | b.trend | c.trend};
  }
  if (op == Op::kAnd && is_zero(a.range)) return {{0, 0}};
  if (op == Op::kOr && !has_zero(a.range)) return {{1, 1}};
  if (!b.is_finite()) return anything;
  if (op == Op::kMin || op == Op::kMax) {
    if (a.range.high <= b.range.low) return op == Op::kMin ? a : b;
    if (b.range.high <= a.range.low) return op == Op::kMin ? b : a;
  }
  Known result{arithmetic(op, a.range, b.range)};
  if (!result.is_finite()) return anything;
  if (anything.trend.varies() && result.range.low != result.range.high)
    result.trend = trend_of(op, a, b);
  return result;
}

}  // namespace

bool Enclosure::is_finite() const { return std::isfinite(range.low) && std::isfinite(range.high); }

Enclosure enclose(const Expression& expression, std::span<const Interval> box, int watched) {
  thread_local std::vector<Known> scratch;
  scratch.resize(expression.nodes().size() + 1);
  Known* const known = scratch.data() + 1;  // known[-1] is 0, for absent operands.
  int i = 0;
  for (const Expression::Node& node : expression.nodes()) {
    if (node.op == Op::kNumber) {
      known[i] = {std::isfinite(node.number)
                      ? Interval{node.precise_number(), node.precise_number()}
                      : kAnything};
    } else if (node.op == Op::kVariable) {
      known[i] = {box[node.variable], {node.variable == watched}};
    } else {
      known[i] = combine(node.op, known[node.a], known[node.b], known[node.c]);
    }
    ++i;
  }
  const Known& root = known[expression.root()];
  return {{root.range.low.nearest, root.range.high.nearest}, root.trend};
}

}  // namespace winmp
