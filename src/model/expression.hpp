// The language of Eval and of constants.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "model/precise.hpp"

namespace winmp {

using Constants = std::map<std::string, double, std::less<>>;

enum class Fold : std::uint8_t { kMean, kLowest, kHighest };

// Whether `paid` takes the place of `extreme` as the lowest or the highest payoff.
inline bool displaces(Fold fold, Precise paid, Precise extreme) {
  return fold == Fold::kLowest ? paid < extreme : extreme < paid;
}

// What an expression reads off a window: a fold of one payoff over the last so many steps.
// A total is a multiple of the mean.
struct Reading {
  int payoff = 0;
  Fold fold = Fold::kMean;
  int steps = 0;

  [[nodiscard]] auto tied() const { return std::tie(payoff, fold, steps); }
  bool operator==(const Reading& other) const { return tied() == other.tied(); }
  bool operator<(const Reading& other) const { return tied() < other.tied(); }
};

class Expression {
 public:
  // clang-format off
  enum class Op : std::uint8_t {
    kNumber, kVariable,
    kNegate, kNot, kAbs, kSqrt, kExp, kLog, kFloor, kCeil,
    kAdd, kSubtract, kMultiply, kDivide, kPower, kMin, kMax,
    kLess, kLessEqual, kEqual, kNotEqual, kAnd, kOr,
    kIf,
  };
  // clang-format on

  // Operands are earlier nodes, or -1. The last node is the root.
  struct Node {
    Op op = Op::kNumber;
    int a = -1;
    int b = -1;
    int c = -1;
    double number = 0;
    int variable = -1;
    Fold fold = Fold::kMean;
    int steps = 0;    // Or 0, where the text gives no length.
    double rest = 0;  // What `number` leaves out of the decimal or fraction that it stands for.

    static Node of(Precise value) { return {.number = value.nearest, .rest = value.rest}; }
    [[nodiscard]] Precise precise_number() const { return {number, rest}; }

    // Of a variable, in windows of this length.
    [[nodiscard]] Reading reading(int window) const {
      const int length = steps > 0 && steps < window ? steps : window;
      return {variable, length == 1 ? Fold::kMean : fold, length};
    }
  };

  // Parses `text` over the named variables. `constants` should include "d". An Error has line 1,
  // and a column and length that count bytes of `text`, for the caller to place in its file.
  static Expression parse(std::string_view text, const std::vector<std::string>& variables,
                          const Constants& constants);

  static Expression constant(double value);
  // a + factor × b.
  static Expression plus(Expression a, double factor, const Expression& b);

  // `text` without the white space that it starts with.
  static std::string_view skip_spaces(std::string_view text);

  // Whether `text` can stand in an expression as a name: letters of any script, digits and "_",
  // and no digit first.
  static bool is_name(std::string_view text);

  // The value on a window all of whose steps pay `variables`. An empty expression is NaN.
  [[nodiscard]] double operator()(std::span<const double> variables) const;
  [[nodiscard]] Precise precisely(std::span<const Precise> variables) const;

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] int root() const { return static_cast<int>(nodes_.size()) - 1; }

  // The variables that occur, in ascending order.
  [[nodiscard]] std::vector<int> variables() const;

  // What it reads off windows of this length, in ascending order.
  [[nodiscard]] std::vector<Reading> readings(int window) const;

  // The same function with readings(window)[i] as variable i.
  [[nodiscard]] Expression of_readings(int window) const;

  // Appends a node and returns its index. A node whose operands are all numbers becomes a number.
  int add(Node node);

  // The result of an operation other than kNumber and kVariable.
  static double apply(Op op, double a, double b, double c);
  static Precise apply_precisely(Op op, Precise a, Precise b, Precise c);

 private:
  std::vector<Node> nodes_;
};

}  // namespace winmp
