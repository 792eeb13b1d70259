// Expression::parse, by recursive descent.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/limits.hpp"
#include "model/number.hpp"

namespace winmp {
namespace {

using Op = Expression::Op;

struct Binary {
  std::string_view token;
  int level;  // Higher binds tighter.
  Op op;
  bool swapped = false;
};

constexpr int kComparisonLevel = 2;
constexpr std::array<Binary, 12> kBinaries = {{
    {"||", 0, Op::kOr},
    {"&&", 1, Op::kAnd},
    {"<", kComparisonLevel, Op::kLess},
    {"<=", kComparisonLevel, Op::kLessEqual},
    {">", kComparisonLevel, Op::kLess, true},
    {">=", kComparisonLevel, Op::kLessEqual, true},
    {"==", kComparisonLevel, Op::kEqual},
    {"!=", kComparisonLevel, Op::kNotEqual},
    {"+", 3, Op::kAdd},
    {"-", 3, Op::kSubtract},
    {"*", 4, Op::kMultiply},
    {"/", 4, Op::kDivide},
}};

constexpr std::array<std::pair<std::string_view, Op>, 8> kFunctions = {{
    {"abs", Op::kAbs},
    {"min", Op::kMin},
    {"max", Op::kMax},
    {"sqrt", Op::kSqrt},
    {"exp", Op::kExp},
    {"log", Op::kLog},
    {"floor", Op::kFloor},
    {"ceil", Op::kCeil},
}};

constexpr std::array<std::pair<std::string_view, Fold>, 4> kWindowFunctions = {{
    {"mean", Fold::kMean},
    {"total", Fold::kMean},
    {"lowest", Fold::kLowest},
    {"highest", Fold::kHighest},
}};

// What people bring from other languages and from typeset text, and what it is here.
constexpr std::array<std::pair<std::string_view, std::string_view>, 15> kSpellings = {{
    {"=", "=="},
    {"&", "&&"},
    {"|", "||"},
    {"and", "&&"},
    {"or", "||"},
    {"**", "^"},
    {"−", "-"},
    {"–", "-"},
    {"≤", "<="},
    {"≥", ">="},
    {"≠", "!="},
    {"×", "*"},
    {"·", "*"},
    {"÷", "/"},
    {"²", "^2"},
}};

std::size_t character_length(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  return length;
}

// The length of the name that `text` starts with, or 0. Beyond ASCII everything counts as a letter
// but Latin-1's signs and U+2000 to U+2FFF: punctuation, arrows and mathematical operators.
std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const std::string_view character = text.substr(length, character_length(text.substr(length)));
    const auto c = static_cast<unsigned char>(character[0]);
    const bool sign =
        (c == 0xC2 && character != "µ") || c == 0xE2 || character == "×" || character == "÷";
    const bool letter = c >= 0x80 ? !sign : c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    if (!letter && !(length > 0 && is_digit(character[0]))) break;
    length += character.size();
  }
  return length;
}

std::size_t number_length(std::string_view text) {
  std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
  if (length == 0 || length == text.size() || (text[length] | 0x20) != 'e') return length;
  std::size_t end = length + 1;
  if (end < text.size() && (text[end] == '+' || text[end] == '-')) ++end;
  while (end < text.size() && is_digit(text[end])) length = ++end;
  return length;
}

class Parser {
 public:
  Parser(std::string_view text, const std::vector<std::string>& variables,
         const Constants& constants)
      : text_(text), variables_(variables), constants_(constants), token_(text.substr(0, 0)) {
    advance();
  }

  Expression parse() && {
    if (token_.empty()) fail("The expression is empty. Write one, such as max(0, 2 - x).", text_);
    conditional();
    if (!token_.empty()) unexpected("an operator");
    return std::move(expression_);
  }

 private:
  void advance() {
    const std::string_view rest =
        Expression::skip_spaces(text_.substr(token_.data() + token_.size() - text_.data()));
    std::size_t length = std::max(name_length(rest), number_length(rest));
    for (const std::string_view pair : {"||", "&&", "<=", ">=", "==", "!=", "**"}) {
      if (rest.starts_with(pair)) length = 2;
    }
    token_ = rest.substr(0, length > 0 ? length : character_length(rest));
  }

  bool take(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  void expect(std::string_view token) {
    if (!take(token)) unexpected(quote(token));
  }

  [[noreturn]] void fail(const std::string& message, std::string_view at,
                         Error::Kind kind = Error::Kind::kInput) const {
    throw Error(kind, message,
                {1, static_cast<int>(at.data() - text_.data()) + 1, static_cast<int>(at.size())});
  }

  [[noreturn]] void unexpected(const std::string& wanted) const {
    if (token_.empty()) fail("The expression ends too early. Add " + wanted + ".", token_);
    std::string remedy = "Put " + wanted + " here.";
    if (token_ == ",") remedy += " Decimals take a point, as in 1.5.";
    if (token_ == ")") remedy += " Check that the brackets match.";
    for (const auto& [foreign, ours] : kSpellings) {
      if (token_ == foreign) remedy = "Write " + quote(ours) + " instead.";
    }
    fail("Unexpected " + quote(token_) + " in the expression. " + remedy, token_);
  }

  int add(Expression::Node node) {
    if (expression_.root() >= limits::kExpressionNodes) {
      fail("The expression has more than " + std::to_string(limits::kExpressionNodes) +
               " parts, which is the limit. Shorten it.",
           token_, Error::Kind::kLimit);
    }
    return expression_.add(node);
  }

  int nested(int (Parser::*rule)()) {
    if (++depth_ > limits::kExpressionDepth) {
      fail("The expression is nested more than " + std::to_string(limits::kExpressionDepth) +
               " deep, which is the limit. Flatten it.",
           token_, Error::Kind::kLimit);
    }
    const int node = (this->*rule)();
    --depth_;
    return node;
  }

  int conditional() {
    const int test = binary(0);
    if (!take("?")) return test;
    const int then = nested(&Parser::conditional);
    expect(":");
    return add({Op::kIf, test, then, nested(&Parser::conditional)});
  }

  int binary(int level) {
    if (level > kBinaries.back().level) return unary();
    int left = binary(level + 1);
    for (bool ordered = false;;) {
      const auto* found = std::find_if(kBinaries.begin(), kBinaries.end(), [&](const Binary& b) {
        return b.level == level && b.token == token_;
      });
      if (found == kBinaries.end()) return left;
      const bool orders = found->op == Op::kLess || found->op == Op::kLessEqual;
      if (std::exchange(ordered, orders) && orders) {
        fail("Comparisons do not chain. Write a < x && x < b instead of a < x < b.", token_);
      }
      advance();
      const int right = binary(level + 1);
      left = found->swapped ? add({found->op, right, left}) : add({found->op, left, right});
    }
  }

  int unary() {
    if (take("-")) return add({Op::kNegate, nested(&Parser::unary)});
    if (take("!")) return add({Op::kNot, nested(&Parser::unary)});
    if (take("+")) return nested(&Parser::unary);
    const int base = atom();
    return take("^") ? add({Op::kPower, base, nested(&Parser::unary)}) : base;
  }

  int atom() {
    const std::string_view token = token_;
    if (take("(")) {
      const int inner = nested(&Parser::conditional);
      expect(")");
      return inner;
    }
    const bool is_number = number_length(token) > 0;
    if (!is_number && name_length(token) == 0) unexpected("a number or a name");
    advance();
    if (is_number) return number(token);
    return take("(") ? call(token) : name(token);
  }

  int number(std::string_view token) {
    const std::string text(token);
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (*end != '\0' || !std::isfinite(value)) {
      fail(quote(token) + " is not a usable number. Write one like 1.5 or 2e-3.", token);
    }
    return add(Expression::Node::of(precise_decimal(token, value)));
  }

  int name(std::string_view token) {
    const auto variable = std::find(variables_.begin(), variables_.end(), token);
    if (variable != variables_.end()) {
      return add(
          {.op = Op::kVariable, .variable = static_cast<int>(variable - variables_.begin())});
    }
    if (const auto found = constants_.find(token); found != constants_.end()) {
      return add(Expression::Node::of(precise_decimal(found->second)));
    }
    if (token == "true" || token == "false") return add({.number = token == "true" ? 1.0 : 0.0});
    std::vector<std::string> known = variables_;
    for (const auto& constant : constants_) known.push_back(constant.first);
    fail("Unknown name " + quote(token) + " in the expression. " + suggest(token, known), token);
  }

  // The n of mean(x, n) and its like.
  int length() {
    const std::string_view first = token_;
    Expression outer = std::exchange(expression_, {});
    nested(&Parser::conditional);
    const Expression own = std::exchange(expression_, std::move(outer));
    const std::string_view written(first.data(), token_.data() - first.data());
    if (!own.variables().empty())
      fail("The number of steps cannot depend on a payoff. Use a number or a constant.", written);
    const auto window = constants_.find("d");
    const double most = window == constants_.end() ? limits::kWindow : window->second;
    const double steps = std::round(own({}));
    if (Expression::apply(Op::kEqual, steps, own({}), 0) != 1 || !(steps >= 1 && steps <= most)) {
      fail("The number of steps is " + format_double(own({})) +
               ". Use a whole number from 1 to the window d = " + format_double(most) +
               (steps > most ? ", or a longer window." : "."),
           written);
    }
    return static_cast<int>(steps);
  }

  int window_function(std::string_view function, Fold fold) {
    const std::string example =
        std::string(function) + "(x) or " + std::string(function) + "(x, 3)";
    const std::string_view payoff = token_;
    const auto variable = std::find(variables_.begin(), variables_.end(), payoff);
    if (variables_.empty())
      fail(quote(function) + " reads a window, which there is not here. Use a number.", function);
    if (variable == variables_.end()) {
      fail(quote(function) + " takes the name of a payoff, as in " + example + ". " +
               suggest(payoff, variables_),
           payoff);
    }
    advance();
    if (!token_.empty() && token_ != "," && token_ != ")") {
      fail(quote(function) + " takes one payoff by its name, as in " + example +
               ". Do the arithmetic outside it, or add a payoff for that.",
           token_);
    }
    int steps = take(",") ? length() : 0;
    expect(")");
    if (function == "total" && steps == 0) {
      const auto window = constants_.find("d");
      if (window == constants_.end())
        fail("\"total\" needs the window d. Set it, or write total(x, n).", function);
      steps = static_cast<int>(window->second);
    }
    const int reading = add({.op = Op::kVariable,
                             .variable = static_cast<int>(variable - variables_.begin()),
                             .fold = fold,
                             .steps = steps});
    return function == "total" ? add({Op::kMultiply, reading, add({.number = 1.0 * steps})})
                               : reading;
  }

  int call(std::string_view token) {
    for (const auto& [function, fold] : kWindowFunctions) {
      if (token == function) return window_function(token, fold);
    }
    const auto* found = std::find_if(kFunctions.begin(), kFunctions.end(),
                                     [&](const auto& function) { return function.first == token; });
    if (found == kFunctions.end()) {
      std::vector<std::string> known;
      known.reserve(kFunctions.size() + kWindowFunctions.size());
      for (const auto& function : kFunctions) known.emplace_back(function.first);
      for (const auto& function : kWindowFunctions) known.emplace_back(function.first);
      fail("Unknown function " + quote(token) + ". " + suggest(token, known), token);
    }
    const Op op = found->second;
    int result = nested(&Parser::conditional);
    if (op == Op::kMin || op == Op::kMax) {
      if (token_ == ")") {
        fail(quote(token) + " needs two or more arguments, as in max(0, x). For a single step of " +
                 "the window, write " + (op == Op::kMin ? "lowest(x)." : "highest(x)."),
             token);
      }
      while (take(",")) result = add({op, result, nested(&Parser::conditional)});
    } else {
      if (token_ == ",") fail(quote(token) + " takes one argument. Remove the others.", token);
      result = add({op, result});
    }
    expect(")");
    return result;
  }

  std::string_view text_;
  const std::vector<std::string>& variables_;
  const Constants& constants_;
  std::string_view token_;  // Empty at the end.
  Expression expression_;
  int depth_ = 0;
};

}  // namespace

Expression Expression::parse(std::string_view text, const std::vector<std::string>& variables,
                             const Constants& constants) {
  return Parser(text, variables, constants).parse();
}

std::string_view Expression::skip_spaces(std::string_view text) {
  constexpr std::array<std::string_view, 5> kSpaces = {" ", "\t", "\n", "\r", "\xC2\xA0"};
  while (std::any_of(kSpaces.begin(), kSpaces.end(), [&](auto s) { return text.starts_with(s); }))
    text.remove_prefix(text[0] == '\xC2' ? 2 : 1);
  return text;
}

bool Expression::is_name(std::string_view text) {
  return !text.empty() && name_length(text) == text.size();
}

}  // namespace winmp
