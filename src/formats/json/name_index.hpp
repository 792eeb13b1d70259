// Numbers the names of one kind of thing, and looks up those that a JSON file uses.
#pragma once

#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formats/json/document.hpp"

namespace winmp {

class NameIndex {
 public:
  explicit NameIndex(std::string kind) : kind_(std::move(kind)) {}

  // False if the name is there already.
  bool add(const std::string& name) {
    if (!index_.emplace(name, static_cast<int>(names_.size())).second) return false;
    names_.push_back(name);
    return true;
  }

  // An unknown name is an error, which says that it stands in `place`.
  [[nodiscard]] int find(const std::string& name, const std::string& place) const {
    if (const auto found = index_.find(name); found != index_.end()) return found->second;
    throw input_error("Unknown " + kind_ + " " + quote(name) + " in " + place + ". " +
                      suggest(name, names_));
  }
  [[nodiscard]] int find(const JsonValue& name, const std::string& place) const {
    return name.blame([&] { return find(name.text(place), place); });
  }
  [[nodiscard]] bool contains(const std::string& name) const { return index_.contains(name); }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

 private:
  std::string kind_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> index_;
};

}  // namespace winmp
