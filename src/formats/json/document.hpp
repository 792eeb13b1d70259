// JSON as people write it, with comments and trailing commas. Unlike a nlohmann::json, a value
// keeps its place in the text, for messages, and a number keeps its digits, for exact payoffs.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/error.hpp"
#include "model/number.hpp"

namespace winmp {

enum class JsonType : std::uint8_t { kNull, kBoolean, kNumber, kString, kList, kObject };

// Python prints its data with single quotes, tuples, True and None, keys of any type, and calls
// such as np.float64(0.5) around values.
enum class JsonDialect : std::uint8_t { kJson, kPython };

class JsonValue;

// Refers to decoded `text`, which must outlive it. Throws unless that is one JSON value.
class JsonDocument {
 public:
  // In the order of the text. An object's children are its keys and values by turns.
  struct Node {
    JsonType type;
    std::uint32_t offset, length;
    std::uint32_t next;  // The node after all its descendants.
  };

  explicit JsonDocument(std::string_view text, JsonDialect dialect = JsonDialect::kJson);
  [[nodiscard]] JsonValue root() const;

 private:
  friend class JsonValue;
  std::string_view text_;
  std::deque<Node> nodes_;  // A vector would copy hundreds of megabytes as it grows.
};

// A view into a document. Accessors throw an Error, at this value, that calls it `what`.
class JsonValue {
 public:
  JsonValue(const JsonDocument& document, std::uint32_t index)
      : document_(&document), index_(index) {}

  [[nodiscard]] bool is(JsonType type) const { return node().type == type; }
  // The items of a list or the members of an object. Any other value counts as one.
  [[nodiscard]] int count() const;
  [[nodiscard]] std::string_view source() const;
  [[nodiscard]] std::size_t offset() const { return node().offset; }
  [[nodiscard]] Location location() const;
  // Narrows the location to a stretch, counted in bytes, of this string's content.
  [[nodiscard]] Location location(Location inside) const;
  [[noreturn]] void fail(const std::string& message) const;

  // A string's content, or a number's digits.
  [[nodiscard]] std::string text(const std::string& what) const;
  [[nodiscard]] Number number(const std::string& what) const;
  // Whether this is minus infinity, which Python writes into JSON too.
  [[nodiscard]] bool is_minus_infinity() const;
  [[nodiscard]] bool truth(const std::string& what) const;
  // With all the digits of a double, where number() keeps 12.
  [[nodiscard]] double real(const std::string& what) const;
  [[nodiscard]] std::vector<double> reals(const std::string& what) const;
  [[nodiscard]] int whole(const std::string& what, int least, int most) const;
  [[nodiscard]] std::vector<JsonValue> list(const std::string& what) const;
  // Keys and values. A key given twice is an error.
  [[nodiscard]] std::vector<std::pair<JsonValue, JsonValue>> members(const std::string& what) const;

  // A key's text. In Python's dialect that may be a tuple.
  [[nodiscard]] std::string key() const;
  // The first item of a list, or the first value of an object.
  [[nodiscard]] std::optional<JsonValue> first() const;

  // Throws unless this is an object with only `known` keys.
  void allow_keys(const std::vector<std::string>& known, const std::string& what) const;
  // An object's member. One that is null counts as left out.
  [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
  [[nodiscard]] JsonValue require(const std::string& key, const std::string& what) const;

  // Calls `action`, and gives this value's place to an Error that has none.
  template <class Action>
  auto blame(const Action& action) const {
    try {
      return action();
    } catch (Error& error) {
      if (error.location.line == 0) error.location = location();
      throw;
    }
  }

 private:
  [[nodiscard]] const JsonDocument::Node& node() const { return document_->nodes_[index_]; }
  [[nodiscard]] std::vector<JsonValue> children() const;
  [[noreturn]] void mistyped(const std::string& what, const std::string& wanted) const;

  const JsonDocument* document_;
  std::uint32_t index_;
};

// The offset of the first character from `at` on that is neither space nor in a comment.
std::size_t skip_json_space(std::string_view text, std::size_t at);

// Throws if the object's "version" is above the `newest` that its format has.
void check_format_version(const JsonValue& object, int newest = 1);

// `text` as a JSON string.
std::string json_string(std::string_view text);

}  // namespace winmp
