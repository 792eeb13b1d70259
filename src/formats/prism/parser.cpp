#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "formats/prism/syntax.hpp"

namespace winmp::prism {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

// Whether a word is among those of a list, which has a blank before and after each.
bool among(Name word, std::string_view list) {
  return !word.empty() && list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

constexpr std::string_view kRefusedTypes =
    " ctmc stochastic ctmdp pomdp pta popta smg csg tptg lts ma imdp idtmc ";

// The first token of `rest`; empty at the end.
Name first_token(std::string_view rest) {
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    if (!rest.starts_with("//")) break;
    rest.remove_prefix(std::min(rest.find('\n'), rest.size()));
  }
  for (const std::string_view symbol : {"<=>", "=>", "->", "<=", ">=", "!=", ".."}) {
    if (rest.starts_with(symbol)) return rest.substr(0, symbol.size());
  }
  const auto at = [&](std::size_t i) { return i < rest.size() ? rest[i] : '\0'; };
  std::size_t end = 1;
  if (is_letter(at(0))) {
    while (is_letter(at(end)) || is_digit(at(end))) ++end;
  } else if (is_digit(at(0)) || (at(0) == '.' && is_digit(at(1)))) {
    while (is_digit(at(end)) || (at(end) == '.' && is_digit(at(end + 1)))) ++end;
    const std::size_t digits = end + (at(end + 1) == '-' || at(end + 1) == '+' ? 2 : 1);
    if ((at(end) | 0x20) == 'e' && is_digit(at(digits))) {
      for (end = digits; is_digit(at(end));) ++end;
    }
  } else if (at(0) == '"') {
    end = std::min(rest.find_first_of("\"\n", 1), rest.size()) + 1;
  } else {
    while ((at(end) & 0xC0) == 0x80) ++end;
  }
  return rest.substr(0, end);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : syntax_{text}, token_(first_token(text)) {}

  Syntax parse() && {
    while (!token_.empty()) declaration();
    if (syntax_.modules.empty()) unexpected("a module");
    return std::move(syntax_);
  }

 private:
  [[nodiscard]] Name after(Name token) const {
    return first_token(syntax_.text.substr(token.data() + token.size() - syntax_.text.data()));
  }
  Name advance() { return std::exchange(token_, after(token_)); }
  bool take(Name token) { return token_ == token && !advance().empty(); }
  void expect(Name token) {
    if (!take(token)) unexpected(quote(token));
  }
  [[noreturn]] void unexpected(const std::string& wanted) const {
    syntax_.fail(token_,
                 (token_.empty() ? "The model ends too early" : "Unexpected " + quote(token_)) +
                     ". Put " + wanted + " here.");
  }
  Name name() {
    if (token_.empty() || !is_letter(token_[0])) unexpected("a name");
    return advance();
  }
  Name quoted() {
    if (token_.size() < 2 || !token_.starts_with('"') || !token_.ends_with('"'))
      unexpected("a name in double quotes");
    const Name text = advance();
    return text.substr(1, text.size() - 2);
  }
  Expr until(Name end) {
    Expr value = expression();
    expect(end);
    return value;
  }

  void declaration() {
    if (among(token_, kRefusedTypes) || token_ == "system" || token_ == "player" ||
        token_ == "observables") {
      syntax_.fail(
          token_,
          quote(token_) +
              " is not supported. Write an mdp or a dtmc whose modules all run in parallel.");
    }
    if (among(token_, " mdp nondeterministic dtmc probabilistic ")) {
      syntax_.is_chain = among(advance(), " dtmc probabilistic ");
    } else if (among(token_, " const rate prob ")) {
      constant();
    } else if (take("formula")) {
      const Name own = name();
      expect("=");
      syntax_.formulas.emplace_back(own, until(";"));
    } else if (take("label")) {
      const Name own = quoted();
      expect("=");
      syntax_.labels.push_back({own, {{{}, until(";"), {}}}});
    } else if (take("global")) {
      syntax_.globals.push_back(variable());
    } else if (take("init")) {
      syntax_.initial = until("endinit");
    } else if (take("module")) {
      syntax_.modules.push_back(read_module());
    } else if (take("rewards")) {
      Rewards rewards{token_.starts_with('"') ? quoted() : Name{}, {}};
      while (!take("endrewards"))
        rewards.items.push_back(
            {token_ == "[" ? std::optional(action()) : std::nullopt, until(":"), until(";")});
      syntax_.rewards.push_back(std::move(rewards));
    } else {
      unexpected("const, formula, label, global, module or rewards");
    }
  }

  void constant() {
    Type type = advance() == "const" ? Type::kInt : Type::kDouble;
    if (among(token_, " int double bool rate prob ")) {
      type = token_ == "int" ? Type::kInt : token_ == "bool" ? Type::kBool : Type::kDouble;
      advance();
    }
    syntax_.constants.push_back(
        {name(), type, take("=") ? std::optional(expression()) : std::nullopt});
    expect(";");
  }

  Variable variable() {
    Variable own{name(), {}, {}};
    expect(":");
    if (take("[")) {
      own.bounds = {until(".."), until("]")};
    } else if (!take("bool")) {
      unexpected(
          "bool or a range such as [0..5] (clocks and unbounded integers are not supported)");
    }
    if (take("init")) own.initial = expression();
    expect(";");
    return own;
  }

  Name action() {
    expect("[");
    const Name own = token_ == "]" ? Name{} : name();
    expect("]");
    return own;
  }

  Module read_module() {
    Module own{name()};
    if (take("=")) {
      own.base = name();
      expect("[");
      do {
        const Name from = name();
        expect("=");
        if (!own.renaming.emplace(from, name()).second)
          syntax_.fail(from, quote(from) + " is renamed twice. Keep one.");
      } while (take(","));
      expect("]");
      expect("endmodule");
      return own;
    }
    while (!take("endmodule")) {
      if (token_ != "[") {
        if (after(token_) != ":") unexpected("a variable, a command or endmodule");
        own.variables.push_back(variable());
        continue;
      }
      Command command{token_, action(), until("->"), {}};
      do {
        command.updates.push_back(update());
      } while (take("+"));
      expect(";");
      own.commands.push_back(std::move(command));
    }
    return own;
  }

  Update update() {
    Update own;
    if (token_ == "[")
      syntax_.fail(token_, "Interval probabilities are not supported. Choose one value.");
    if (token_ != "true" && !(token_ == "(" && after(after(token_)) == "'"))
      own.probability = until(":");
    if (take("true")) return own;
    do {
      expect("(");
      const Name target = name();
      expect("'");
      expect("=");
      own.assignments.emplace_back(target, until(")"));
    } while (take("&"));
    return own;
  }

  void limit_depth(int depth, int most) const {
    if (depth > most)
      syntax_.fail(token_, "The expression is nested too deeply. Flatten it.", Error::Kind::kLimit);
  }

  void attach(Expr& node, Expr operand) const {
    node.height = std::max(node.height, operand.height + 1);
    limit_depth(node.height, kDeepestExpression);
    node.operands.push_back(std::move(operand));
  }

  Expr expression(std::size_t level = 0) {
    limit_depth(++depth_, 2000);
    Expr value = operation(level);
    --depth_;
    return value;
  }

  Expr operation(std::size_t level) {
    // From loosest to tightest. The levels of "!" and of the sign have no binary operator.
    static constexpr std::array<std::string_view, 12> kLevels = {
        " ? ",    " => ",        " <=> ", " | ",   " & ", "!",
        " = != ", " < <= > >= ", " + - ", " * / ", " ^ ", "-"};
    if (level == kLevels.size()) return atom();
    if (token_ == kLevels[level]) {
      Expr node{advance()};
      attach(node, expression(level));
      return node;
    }
    Expr left = expression(level + 1);
    while (among(token_, kLevels[level])) {
      Expr node{advance()};
      attach(node, std::move(left));
      if (level == 0) attach(node, until(":"));
      attach(node, expression(level <= 1 ? level : level + 1));
      left = std::move(node);
    }
    return left;
  }

  Expr atom() {
    if (take("(")) return until(")");
    if (!token_.empty() && (is_digit(token_[0]) || (token_[0] == '.' && is_digit(token_.back()))))
      return {advance()};
    if (token_.empty() || !is_letter(token_[0])) unexpected("an expression");
    Expr node{advance()};
    if (!take("(")) return node;
    if (node.token == "func") {
      node.token = name();
      expect(",");
    }
    do {
      attach(node, expression());
    } while (take(","));
    expect(")");
    return node;
  }

  Syntax syntax_;
  Name token_;
  int depth_ = 0;
};

}  // namespace

bool is_prism(std::string_view text) {
  const Name first = first_token(text);
  return among(first,
               " mdp nondeterministic dtmc probabilistic const rate prob formula label global init "
               "module rewards ") ||
         among(first, kRefusedTypes);
}

Syntax parse(std::string_view text) { return Parser(text).parse(); }

}  // namespace winmp::prism
