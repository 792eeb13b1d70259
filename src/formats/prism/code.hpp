// A PRISM expression with its names resolved, to be evaluated in a state.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "formats/prism/syntax.hpp"

namespace winmp::prism {

struct State {
  std::vector<int> values;
  std::int64_t work = 0;  // The operations evaluated so far, by which exploration is limited.
  double noise = 0;       // A difference that was taken for 0, if there was one.
};

struct Code {
  // clang-format off
  enum class Op : std::uint8_t {
    kNumber, kVariable, kIf, kImplies, kOr, kAnd, kNot, kEqual, kNotEqual, kLess, kLessEqual, kGreater,
    kGreaterEqual, kAdd, kSubtract, kMultiply, kDivide, kNegate, kMin, kMax, kFloor, kCeil, kRound,
    kPower, kModulo, kLog,
  };
  // clang-format on
  Type type = Type::kInt;
  double number = 0;
  Op op = Op::kNumber;
  int variable = 0;
  std::vector<Code> operands{};

  double operator()(State& state) const {
    return op == Op::kNumber ? number : op == Op::kVariable ? state.values[variable] : apply(state);
  }

  // The parts of a & b & ..., or else just this.
  [[nodiscard]] std::vector<const Code*> conjuncts() const;
  // The variable and its value, if this is of the form x = 3.
  [[nodiscard]] std::optional<std::pair<int, double>> equation() const;

 private:
  double apply(State& state) const;
};

// Finds the guards that hold without trying them all, where many start by fixing one variable.
// A generated model has a command for each state, and would otherwise take quadratic time.
class GuardIndex {
 public:
  // The items have a `guard`, and must outlive this.
  template <class Item>
  explicit GuardIndex(const std::vector<Item>& items) {
    for (const Item& item : items) guards_.push_back(&item.guard);
    build();
  }

  // The numbers of the guards that hold, in order. They are valid until the next call.
  std::span<const int> enabled(State& state);

 private:
  void build();

  std::vector<const Code*> guards_;
  int variable_ = -1;
  std::unordered_map<double, std::vector<int>> by_value_;
  std::vector<int> others_;
  std::vector<int> found_;
};

}  // namespace winmp::prism
