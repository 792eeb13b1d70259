// Lays out JSON for people to read and to compare: one vertex or move a line.
#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <type_traits>

#include "formats/json/document.hpp"
#include "model/number.hpp"

namespace winmp {

inline std::string json_number(double x) {
  return std::isfinite(x) ? format_double(x == 0 ? 0.0 : x) : "null";
}

// The same number much faster, though now and then with a digit more than it needs.
std::string quick_json_number(double x);

// A list or an object, made of items that are JSON text already.
class JsonWriter {
 public:
  // With a `depth` of 1 or more each item gets a line, indented that many levels.
  explicit JsonWriter(int depth = 0) : depth_(depth) {}

  JsonWriter& add(const std::string& item) {
    if (!items_.empty()) items_ += depth_ > 0 ? "," : ", ";
    if (depth_ > 0) items_ += line(depth_);
    items_ += item;
    return *this;
  }
  JsonWriter& add(std::string_view key, const std::string& value) {
    return add(json_string(key) + ": " + value);
  }

  [[nodiscard]] std::string list() const { return '[' + body() + ']'; }
  [[nodiscard]] std::string object() const { return '{' + body() + '}'; }
  // For a caller that goes on with further members, and closes it.
  [[nodiscard]] std::string unclosed_object() const { return '{' + items_ + ','; }

 private:
  static std::string line(std::size_t depth) { return '\n' + std::string(2 * depth, ' '); }
  [[nodiscard]] std::string body() const { return depth_ > 0 ? items_ + line(depth_ - 1) : items_; }

  int depth_;
  std::string items_;
};

template <class Numbers>
std::string json_list(const Numbers& numbers) {
  JsonWriter all;
  for (const auto number : numbers) {
    if constexpr (std::is_integral_v<decltype(number)>) {
      all.add(std::to_string(number));
    } else {
      all.add(json_number(number));
    }
  }
  return all.list();
}

inline std::string json_truth(bool truth) { return truth ? "true" : "false"; }

// A list of the items' `text` members.
template <class Items>
std::string json_texts(const Items& items) {
  JsonWriter all;
  for (const auto& item : items) all.add(json_string(item.text));
  return all.list();
}

// An object of the names and numbers in a map.
template <class Map>
std::string json_numbers(const Map& numbers) {
  JsonWriter all;
  for (const auto& [name, value] : numbers) all.add(name, json_number(value));
  return all.object();
}

}  // namespace winmp
