#include "formats/prism/code.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "formats/tolerances.hpp"

namespace winmp::prism {
namespace {

// Noise would turn a probability such as 1 - 0.7 - 0.3 into an edge, and in the long run every edge
// is taken.
double without_noise(double difference, double term, State& state) {
  const double size = std::abs(term);
  const double noise = std::min(tolerance::kNoisyDifference * size,
                                tolerance::kNoiseProbability * std::max(size, 1.0));
  if (difference == 0 || !(std::abs(difference) < noise)) return difference;
  state.noise = difference;
  return 0;
}

// PRISM refuses a whole number to a negative power. NaN fails wherever it is used.
double power(double base, double exponent, Type type) {
  return type == Type::kInt && exponent < 0 ? NAN : std::pow(base, exponent);
}

}  // namespace

double Code::apply(State& state) const {
  ++state.work;
  double a = operands[0](state);
  const auto b = [&] { return operands[1](state); };
  // clang-format off
  switch (op) {
    case Op::kIf: return operands[a != 0 ? 1 : 2](state);
    case Op::kImplies: return a == 0 ? 1 : b();
    case Op::kNot: return a == 0;
    case Op::kEqual: return a == b();
    case Op::kNotEqual: return a != b();
    case Op::kLess: return a < b();
    case Op::kLessEqual: return a <= b();
    case Op::kGreater: return a > b();
    case Op::kGreaterEqual: return a >= b();
    case Op::kSubtract: return type == Type::kInt ? a - b() : without_noise(a - b(), a, state);
    case Op::kDivide: return a / b();
    case Op::kNegate: return -a;
    case Op::kFloor: return std::floor(a);
    case Op::kCeil: return std::ceil(a);
    case Op::kRound: return std::floor(a + 0.5);
    case Op::kPower: state.work += 4; return power(a, b(), type);
    case Op::kLog: state.work += 4; return std::log(a) / std::log(b());
    default: break;
  }
  for (const Code& operand : std::span(operands).subspan(1)) {
    if ((op == Op::kOr && a != 0) || (op == Op::kAnd && a == 0)) break;
    state.work += 2;
    const double x = operand(state);
    switch (op) {
      case Op::kAdd: a += x; break;
      case Op::kMultiply: a *= x; break;
      case Op::kMin: a = std::min(a, x); break;
      case Op::kMax: a = std::max(a, x); break;
      case Op::kModulo: a -= std::abs(x) * std::floor(a / std::abs(x)); break;
      default: a = x;
    }
  }
  // clang-format on
  return a;
}

std::vector<const Code*> Code::conjuncts() const {
  if (op != Op::kAnd) return {this};
  std::vector<const Code*> parts;
  for (const Code& operand : operands) {
    for (const Code* part : operand.conjuncts()) parts.push_back(part);
  }
  return parts;
}

std::optional<std::pair<int, double>> Code::equation() const {
  if (op != Op::kEqual || operands[0].op != Op::kVariable || operands[1].op != Op::kNumber)
    return {};
  return std::pair(operands[0].variable, operands[1].number);
}

void GuardIndex::build() {
  std::vector<std::map<int, double>> fixed;
  std::map<int, std::set<double>> values;
  for (const Code* guard : guards_) {
    fixed.emplace_back();
    for (const Code* part : guard->conjuncts()) {
      const auto equation = part->equation();
      if (!equation || std::isnan(equation->second)) continue;
      fixed.back().insert(*equation);
      values[equation->first].insert(equation->second);
    }
  }
  std::size_t most = 3;  // With fewer values, a look-up costs more than it saves.
  for (const auto& [variable, own] : values) {
    if (own.size() <= most) continue;
    most = own.size();
    variable_ = variable;
  }
  for (int i = 0; i < std::ssize(guards_); ++i) {
    const auto found = fixed[i].find(variable_);
    (found == fixed[i].end() ? others_ : by_value_[found->second]).push_back(i);
  }
}

std::span<const int> GuardIndex::enabled(State& state) {
  found_.clear();
  const auto sift = [&](const std::vector<int>& candidates) {
    state.work += 2 + std::ssize(candidates);
    for (const int i : candidates) {
      if ((*guards_[i])(state) != 0) found_.push_back(i);
    }
  };
  sift(others_);
  if (variable_ < 0) return found_;
  const auto own = by_value_.find(state.values[variable_]);
  if (own != by_value_.end()) sift(own->second);
  std::sort(found_.begin(), found_.end());
  return found_;
}

}  // namespace winmp::prism
