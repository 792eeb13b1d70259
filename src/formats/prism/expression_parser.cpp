// PRISM's expressions, by precedence climbing.
#include <algorithm>
#include <array>
#include <utility>

#include "formats/prism/tokens.hpp"

namespace winmp::prism {
namespace {

// From loosest to tightest. The first two and the last group to the right, and the others to the
// left.
constexpr std::array<std::string_view, 10> kLevels = {
    " ? ", " => ", " <=> ", " | ", " & ", " = != ", " < <= > >= ", " + - ", " * / ", " ^ "};
constexpr int kLastToTheRight = 1;
constexpr int kInsideNot = 5;
constexpr int kInsideSign = kLevels.size();

int level_of(Name token) {
  for (int level = 0; level < std::ssize(kLevels); ++level) {
    if (among(token, kLevels[level])) return level;
  }
  return -1;
}

class ExpressionParser {
 public:
  explicit ExpressionParser(Tokens& tokens) : tokens_(tokens) {}

  // Takes the operators from the level `least` on.
  Expr expression(int least = 0) {
    tokens_.check_depth(depth_++);
    Expr left = operand();
    for (int level = level_of(tokens_.peek()); level >= least; level = level_of(tokens_.peek())) {
      const Name symbol = tokens_.advance();
      // A generated guard may have thousands of terms, which stay one level deep in this way.
      if (symbol != left.token || !among(symbol, " | & + * ")) {
        Expr node{symbol};
        attach(node, std::move(left));
        left = std::move(node);
      }
      if (symbol == "?") attach(left, until(":"));
      attach(left, expression(level <= kLastToTheRight || symbol == "^" ? level : level + 1));
    }
    --depth_;
    return left;
  }

 private:
  Expr until(Name end) {
    Expr value = expression();
    tokens_.expect(end);
    return value;
  }

  void attach(Expr& node, Expr operand) const {
    node.height = std::max(node.height, operand.height + 1);
    tokens_.check_depth(node.height);
    node.operands.push_back(std::move(operand));
  }

  Expr operand() {
    if (tokens_.take("(")) return until(")");
    const Name first = tokens_.peek();
    if (first.starts_with('"')) {
      tokens_.quoted();
      return {first};
    }
    if (!is_identifier(first) && !is_number(first) && first != "!" && first != "-")
      tokens_.unexpected("an expression");
    Expr node{tokens_.advance()};
    if (first == "!" || first == "-") {
      attach(node, expression(first == "!" ? kInsideNot : kInsideSign));
    } else if (is_identifier(first) && tokens_.take("(")) {
      if (first == "func") {
        node.token = tokens_.name();
        tokens_.expect(",");
      }
      do {
        attach(node, expression());
      } while (tokens_.take(","));
      tokens_.expect(")");
    }
    return node;
  }

  Tokens& tokens_;
  int depth_ = 0;
};

}  // namespace

Expr parse_expression(Tokens& tokens) { return ExpressionParser(tokens).expression(); }

}  // namespace winmp::prism
