// The grammar of JsonDocument, with messages for the slips that people make.
#include <algorithm>

#include "formats/json/document.hpp"
#include "formats/text.hpp"
#include "model/number.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr int kDeepest = 100;
constexpr std::size_t kMostValues = 30'000'000;
constexpr std::size_t kValuesBetweenPolls = 1 << 16;

// What is no finite number gets its message where it is read, which knows what it stands for.
bool is_not_finite(std::string_view word) {
  if (word.starts_with('-')) word.remove_prefix(1);
  return word == "Infinity" || word == "NaN" || word == "inf" || word == "nan";
}

class Parser {
 public:
  Parser(std::string_view text, JsonDialect dialect, std::deque<JsonDocument::Node>& nodes)
      : text_(text), is_python_(dialect == JsonDialect::kPython), nodes_(nodes) {}

  void parse() {
    if (peek() == 0) throw input_error("The text is empty. It must hold a JSON object.");
    value(0);
    if (peek() != 0) fail("There is more text after the end of the JSON. Remove it.");
  }

 private:
  // The next character that counts, or 0 at the end.
  char peek() {
    at_ = skip_json_space(text_, at_);
    return at_ < text_.size() ? text_[at_] : '\0';
  }

  [[noreturn]] void fail(const std::string& message) const {
    throw input_error(message, locate(text_, at_));
  }

  [[nodiscard]] std::string_view word() const {
    const std::size_t end = text_.find_first_of(" \t\n,:[]{}()\"/\xC2", at_ + 1);
    return text_.substr(at_, end - at_);
  }

  [[noreturn]] void expected(const std::string& what) {
    if (peek() == 0) {
      at_ = text_.find_last_not_of(" \t\n");
      fail("The text is cut short: it ends before every bracket is closed. Add what is missing.");
    }
    const std::string_view found = word();
    for (const std::string_view curly : {"“", "”", "„", "‘", "’", "«"}) {
      if (found.starts_with(curly)) fail("This is a curly quote. Use straight double quotes (\").");
    }
    if (found[0] == '\'') fail("JSON has no single quotes. Use double quotes (\").");
    if (found.starts_with("−")) fail("This is a typographic minus sign. Use a plain \"-\".");
    fail("Found " + quote(found) + " here. Write " + what + ".");
  }

  void value(int depth) {
    if (depth > kDeepest || nodes_.size() >= kMostValues) {
      throw limit_error("The JSON is past its limits of " + std::to_string(kDeepest) +
                            " levels of nesting and " + std::to_string(kMostValues) +
                            " values. Use a smaller file.",
                        locate(text_, at_));
    }
    if (nodes_.size() % kValuesBetweenPolls == 0) throw_if_stopped();
    const char first = peek();
    if (is_python_ && first >= 'a' && first <= 'z' && call(depth)) return;
    const std::size_t index = nodes_.size();
    const auto offset = static_cast<std::uint32_t>(at_);
    nodes_.emplace_back();
    JsonType type = JsonType::kString;
    if (first == '{' || first == '[' || (is_python_ && first == '(')) {
      type = first == '{' ? JsonType::kObject : JsonType::kList;
      container(first == '{' ? '}' : first == '[' ? ']' : ')', depth);
    } else if (first == '"' || (is_python_ && first == '\'')) {
      string();
    } else {
      type = literal();
    }
    nodes_[index] = {type, offset, static_cast<std::uint32_t>(at_ - offset),
                     static_cast<std::uint32_t>(nodes_.size())};
  }

  // Reads np.float64(VALUE) or array(VALUE, dtype=float32) as VALUE.
  bool call(int depth) {
    if (!text_.substr(at_ + word().size()).starts_with('(')) return false;
    at_ += word().size() + 1;
    value(depth + 1);
    if (peek() == ',') at_ = std::min(text_.find(')', at_), text_.size());
    if (peek() != ')') expected("\")\" before it");
    ++at_;
    return true;
  }

  void container(char closer, int depth) {
    ++at_;
    while (peek() != closer) {
      if (closer == '}') key(depth);
      value(depth + 1);
      if (peek() == closer) break;
      if (peek() != ',') expected(std::string("a comma or \"") + closer + "\" before it");
      ++at_;
    }
    ++at_;
  }

  void key(int depth) {
    if (!is_python_ && is_digit(peek()) && at_ >= 2 && text_[at_ - 1] == ',' &&
        is_digit(text_[at_ - 2])) {
      fail("This number has a decimal comma. Use a decimal point, as in 0.5.");
    }
    if (!is_python_ && peek() != '"') expected("a key in double quotes");
    value(depth + 1);
    if (peek() != ':') expected("a colon after the key");
    ++at_;
  }

  void string() {
    for (std::size_t i = at_ + 1; i < text_.size() && text_[i] != '\n'; ++i) {
      if (text_[i] == '\\')
        ++i;
      else if (text_[i] == text_[at_]) {
        at_ = i + 1;
        return;
      }
    }
    fail("This string is cut short. End it on the same line, with a straight double quote (\").");
  }

  JsonType literal() {
    const std::string_view found = word();
    JsonType type = JsonType::kNumber;
    if (found == "null" || (is_python_ && found == "None")) {
      type = JsonType::kNull;
    } else if (found == "true" || found == "false" ||
               (is_python_ && (found == "True" || found == "False" || found == "np.True_" ||
                               found == "np.False_"))) {
      type = JsonType::kBoolean;
    } else if ((found.find_first_not_of("0123456789+-.eE") != found.npos ||
                std::none_of(found.begin(), found.end(), is_digit)) &&
               !is_not_finite(found)) {
      if (is_python_ && found == "...")
        fail("NumPy has left out some numbers here. Print the array's .tolist() instead.");
      if (at_ + found.size() == text_.size() && nodes_.size() > 1) at_ = text_.size();
      expected("a number, a text in double quotes, a list or an object");
    }
    at_ += found.size();
    if (at_ + 1 < text_.size() && text_[at_] == '/' && is_digit(text_[at_ + 1])) {
      fail("A fraction needs double quotes. Write it as in \"1/3\".");
    }
    return type;
  }

  std::string_view text_;
  bool is_python_;
  std::deque<JsonDocument::Node>& nodes_;
  std::size_t at_ = 0;
};

}  // namespace

std::size_t skip_json_space(std::string_view text, std::size_t at) {
  while (at < text.size()) {
    const std::string_view rest = text.substr(at);
    const std::size_t length =
        rest[0] == '#' ? std::min(rest.find('\n'), rest.size()) : blank_length(rest);
    if (length == 0 && rest.starts_with("/*"))
      throw input_error("This comment never ends. Close it with \"*/\".", locate(text, at, 2));
    if (length == 0) break;
    at += length;
  }
  return at;
}

JsonDocument::JsonDocument(std::string_view text, JsonDialect dialect) : text_(text) {
  Parser(text, dialect, nodes_).parse();
}

JsonValue JsonDocument::root() const { return {*this, 0}; }

}  // namespace winmp
