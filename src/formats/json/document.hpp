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

  explicit JsonDocument(std::string_view text);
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
  [[nodiscard]] Location location() const;
  // Narrows the location to a stretch, counted in bytes, of this string's content.
  [[nodiscard]] Location location(Location inside) const;
  [[noreturn]] void fail(const std::string& message) const;

  // A string's content, or a number's digits.
  [[nodiscard]] std::string text(const std::string& what) const;
  [[nodiscard]] Number number(const std::string& what) const;
  // With all the digits of a double, where number() keeps 12.
  [[nodiscard]] double real(const std::string& what) const;
  [[nodiscard]] int whole(const std::string& what, int least, int most) const;
  [[nodiscard]] std::vector<JsonValue> list(const std::string& what) const;
  // Keys and values. A key given twice is an error.
  [[nodiscard]] std::vector<std::pair<JsonValue, JsonValue>> members(const std::string& what) const;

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

// Throws unless the object's "version" is 1 or left out.
void check_format_version(const JsonValue& object);

// `text` as a JSON string.
std::string json_string(std::string_view text);

}  // namespace winmp
