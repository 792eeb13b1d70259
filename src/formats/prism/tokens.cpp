#include "formats/prism/tokens.hpp"

#include <algorithm>
#include <utility>

#include "model/limits.hpp"
#include "model/number.hpp"
#include "model/stop.hpp"

namespace winmp::prism {
namespace {

constexpr int kTokensBetweenPolls = 1 << 16;

bool is_letter(char c) { return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

}  // namespace

Name first_token(std::string_view text) {
  while (const std::size_t length = blank_length(text)) text.remove_prefix(length);
  for (const std::string_view symbol :
       {"<=>", "=>", "->", "<=", ">=", "!=", "..", "|||", "||", "/*"}) {
    if (text.starts_with(symbol)) return text.substr(0, symbol.size());
  }
  const auto at = [&](std::size_t i) { return i < text.size() ? text[i] : '\0'; };
  std::size_t end = 1;
  if (is_identifier(text)) {
    while (is_letter(at(end)) || is_digit(at(end))) ++end;
  } else if (is_number(text)) {
    while (is_digit(at(end)) || (at(end) == '.' && is_digit(at(end + 1)))) ++end;
    const std::size_t digits = end + (at(end + 1) == '-' || at(end + 1) == '+' ? 2 : 1);
    if ((at(end) | 0x20) == 'e' && is_digit(at(digits))) {
      for (end = digits; is_digit(at(end));) ++end;
    }
  } else if (at(0) == '"') {
    end = std::min(text.find_first_of("\"\n", 1), text.size()) + 1;
  } else {
    while ((at(end) & 0xC0) == 0x80) ++end;
  }
  return text.substr(0, end);
}

bool is_number(Name token) {
  if (token.starts_with('.')) token.remove_prefix(1);
  return !token.empty() && is_digit(token[0]);
}

bool is_identifier(Name token) { return !token.empty() && is_letter(token[0]); }

bool among(Name word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != Name::npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

Name Tokens::peek(int ahead) const {
  Name token = token_;
  for (; ahead > 0; --ahead)
    token = first_token(syntax_.text.substr(token.data() + token.size() - syntax_.text.data()));
  return token;
}

Name Tokens::advance() {
  if (++taken_ > limits::kPrismTokens) throw too_many(limits::kPrismTokens, "words and signs");
  if (taken_ % kTokensBetweenPolls == 0) throw_if_stopped();
  return std::exchange(token_, peek(1));
}

bool Tokens::take(Name token) { return token_ == token && !advance().empty(); }

void Tokens::expect(Name token) {
  if (!take(token)) unexpected(quote(token));
}

Name Tokens::name() {
  if (!is_identifier(token_)) unexpected("a name");
  return advance();
}

Name Tokens::quoted() {
  if (token_.size() < 2 || !token_.starts_with('"') || !token_.ends_with('"'))
    unexpected("a name in double quotes");
  const Name text = advance();
  return text.substr(1, text.size() - 2);
}

void Tokens::unexpected(const std::string& wanted) const {
  if (token_.empty() || token_ == "/*")
    fail("The model ends too early. Check that it is not cut short, or put " + wanted + " here.");
  if (among(token_, " ‘ ’ “ ” ′ ´ "))
    fail("This is a curly quote. Type a straight ' or \" instead.");
  const bool after_digit = token_.data() > syntax_.text.data() && is_digit(token_.data()[-1]);
  if (token_ == "," && after_digit && is_number(peek(1)))
    fail("This looks like a decimal comma. Write a point, as in 0.5.");
  fail("Unexpected " + quote(token_) + ". Put " + wanted + " here.");
}

void Tokens::check_depth(int depth) const {
  if (depth <= limits::kPrismDepth) return;
  fail("This is nested more than " + std::to_string(limits::kPrismDepth) +
           " levels deep, which is the limit. Flatten it.",
       Error::Kind::kLimit);
}

}  // namespace winmp::prism
