#include "model/requirement.hpp"

#include <algorithm>
#include <cmath>

#include "model/error.hpp"
#include "model/tolerances.hpp"

namespace winmp {
namespace {

class RequirementParser {
 public:
  RequirementParser(std::string_view text, const std::vector<std::string>& variables,
                    const Constants& constants)
      : text_(text), rest_(text), variables_(variables), constants_(constants) {}

  Requirement parse() && {
    Requirement result{.kind = kind(), .text = std::string(text_)};
    const bool always = result.kind == Requirement::Kind::kAlways;
    result.measure = expression(bracketed(always));
    rest_ = Expression::skip_spaces(rest_);
    if (always) {
      if (!rest_.empty()) {
        fail(
            "Nothing may follow always(...). Put the whole condition inside the brackets, or "
            "write a second requirement.",
            rest_);
      }
      result.measure.add({Expression::Op::kNot, result.measure.root()});
    } else {
      result.at_least = rest_.starts_with('>');
      result.limit = limit();
    }
    return result;
  }

 private:
  [[nodiscard]] int offset(std::string_view part) const {
    return static_cast<int>(part.data() - text_.data());
  }

  [[noreturn]] void fail(const std::string& message, std::string_view at) const {
    throw input_error(message, {1, offset(at) + 1, static_cast<int>(at.size())});
  }

  Requirement::Kind kind() {
    rest_ = Expression::skip_spaces(rest_);
    std::size_t length = 0;
    while (length < rest_.size() && (rest_[length] | 0x20) >= 'a' && (rest_[length] | 0x20) <= 'z')
      ++length;
    const std::string_view word = rest_.substr(0, length);
    if (word != "always" && word != "average") {
      fail(
          "A requirement starts with \"always\" or \"average\". Write always(CONDITION), "
          "average(EXPR) <= NUMBER or average(EXPR) >= NUMBER.",
          word.empty() ? rest_ : word);
    }
    rest_.remove_prefix(length);
    return word == "always" ? Requirement::Kind::kAlways : Requirement::Kind::kAverage;
  }

  std::string_view bracketed(bool always) {
    rest_ = Expression::skip_spaces(rest_);
    if (!rest_.starts_with('(')) {
      fail(std::string("A bracket is missing here. Write ") +
               (always ? "always(CONDITION)." : "average(EXPR) <= NUMBER."),
           rest_.substr(0, rest_.find(' ')));
    }
    int depth = 0;
    for (std::size_t i = 0; i < rest_.size(); ++i) {
      depth += rest_[i] == '(' ? 1 : rest_[i] == ')' ? -1 : 0;
      if (depth > 0) continue;
      const std::string_view inner = rest_.substr(1, i - 1);
      rest_.remove_prefix(i + 1);
      return inner;
    }
    fail("This bracket is never closed. Add \")\".", rest_.substr(0, 1));
  }

  [[nodiscard]] Expression expression(std::string_view part) const {
    try {
      return Expression::parse(part, variables_, constants_);
    } catch (Error& error) {
      error.location.column += offset(part);
      throw;
    }
  }

  double limit() {
    if (!rest_.starts_with("<=") && !rest_.starts_with(">=")) {
      fail("An average needs \"<=\" or \">=\" and a number here, as in average(x) <= 0.1.",
           rest_.substr(0, rest_.find_first_of(" 0123456789")));
    }
    const std::string_view written = Expression::skip_spaces(rest_.substr(2));
    if (written.empty()) fail("The limit is missing. Add a number.", written);
    const Expression number = expression(written);
    if (!number.variables().empty()) {
      fail(
          "The limit of an average cannot depend on a payoff. Move it inside, as in "
          "average(x - y) <= 0.",
          written);
    }
    // "0.1 && 2" would be read as 1.
    if (written.find('?') == std::string_view::npos &&
        written.find_first_of("<>=&|") != std::string_view::npos) {
      fail("An average has one limit. Write a second requirement for another.", written);
    }
    const double value = number({});
    if (!std::isfinite(value)) fail("The limit is not finite. Use a number.", written);
    return value;
  }

  std::string_view text_;
  std::string_view rest_;
  const std::vector<std::string>& variables_;
  const Constants& constants_;
};

}  // namespace

Requirement Requirement::parse(std::string_view text, const std::vector<std::string>& variables,
                               const Constants& constants) {
  return RequirementParser(text, variables, constants).parse();
}

Expression Requirement::excess() const {
  return Expression::plus(Expression::constant(at_least ? limit : -limit), at_least ? -1 : 1,
                          measure);
}

bool Requirement::admits(double average, double size) const {
  return (at_least ? limit - average : average - limit) <=
         tolerance::kAverage * std::max(std::abs(limit), std::min(size, 1.0));
}

}  // namespace winmp
