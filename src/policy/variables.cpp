#include "policy/variables.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <set>

#include "model/expression.hpp"

namespace winmp {

Valuations::Valuations(const Mdp& mdp) {
  bool regular = true;
  for (int v = 0; regular && v < mdp.arena.vertex_count(); ++v) {
    if (mdp.vertices[v].id == kStartId) {
      start_ = v;
    } else {
      regular = add(mdp.vertices[v].id);
    }
  }
  std::set<std::string_view> names;
  for (const Variable& variable : variables_) names.insert(variable.name);
  if (regular && names.size() == variables_.size()) return;
  variables_.clear();
  values_.clear();
}

bool Valuations::add(std::string_view id) {
  const bool is_first = values_.empty();
  std::size_t count = 0;
  for (std::size_t at = 0; at <= id.size(); ++count) {
    const std::string_view part = id.substr(at, id.find(',', at) - at);
    at += part.size() + 1;
    const std::size_t equals = part.find('=');
    if (equals == part.npos) return false;
    std::string_view name = part.substr(0, equals);
    if (name.starts_with(' ')) name.remove_prefix(1);
    const std::string_view text = part.substr(equals + 1);
    const bool is_boolean = text == "true" || text == "false";
    int value = text == "true" ? 1 : 0;
    if (!is_boolean) {
      const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
      if (error != std::errc{} || end != text.data() + text.size()) return false;
    }
    if (is_first && Expression::is_name(name))
      variables_.push_back({std::string(name), is_boolean, INT_MAX, INT_MIN});
    if (count >= variables_.size()) return false;
    Variable& variable = variables_[count];
    if (variable.name != name || variable.is_boolean != is_boolean) return false;
    variable.low = std::min(variable.low, value);
    variable.high = std::max(variable.high, value);
    values_.push_back(value);
  }
  return count == variables_.size();
}

std::span<const int> Valuations::of(int vertex) const {
  if (variables_.empty() || vertex == start_) return {};
  const std::size_t row = vertex - (start_ >= 0 && vertex > start_ ? 1 : 0);
  return {values_.data() + row * variables_.size(), variables_.size()};
}

}  // namespace winmp
