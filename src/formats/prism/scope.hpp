// Resolves names and checks types, which turns PRISM expressions into code over a state.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "formats/prism/syntax.hpp"

namespace winmp::prism {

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

  double operator()(std::span<const int> state) const;
};

using Renaming = std::map<Name, Name>;

inline Name renamed(const Renaming& renaming, Name name) {
  const auto found = renaming.find(name);
  return found == renaming.end() ? name : found->second;
}

class Scope {
 public:
  // Throws UndefinedConstants unless `given` has the constants that the model leaves open.
  Scope(const Syntax& syntax, const std::map<std::string, std::string>& given);

  // Returns the variable's place in a state.
  int add_variable(Name name, Type type);
  [[nodiscard]] int variable(Name name) const;

  // Formulas are expanded before names are renamed.
  Code compile(const Expr& expr, Type wanted, const Renaming& renaming = {});
  double constant(const Expr& expr, Type wanted, const Renaming& renaming = {});

 private:
  void declare(Name name);
  Code resolve(Name name, const Renaming& renaming);
  Code operation(const Expr& expr, const Renaming& renaming);
  Code any(const Expr& expr, const Renaming& renaming);

  const Syntax& syntax_;
  std::vector<std::string> names_;
  std::map<Name, Code> known_;
  std::map<Name, const Constant*> constants_;
  std::map<Name, const Expr*> formulas_;
  int variables_ = 0;
  int depth_ = 0;
  int nodes_ = 0;
};

}  // namespace winmp::prism
