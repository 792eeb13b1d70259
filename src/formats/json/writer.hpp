// Lays out JSON for people to read and to compare: one vertex or move a line.
#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "formats/json/document.hpp"
#include "model/number.hpp"

namespace winmp {

inline std::string json_number(double x) { return std::isfinite(x) ? format_double(x) : "null"; }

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

 private:
  static std::string line(std::size_t depth) { return '\n' + std::string(2 * depth, ' '); }
  [[nodiscard]] std::string body() const { return depth_ > 0 ? items_ + line(depth_ - 1) : items_; }

  int depth_;
  std::string items_;
};

// An object of the names and numbers in a map.
template <class Map>
std::string json_numbers(const Map& numbers) {
  JsonWriter all;
  for (const auto& [name, value] : numbers) all.add(name, json_number(value));
  return all.object();
}

}  // namespace winmp
