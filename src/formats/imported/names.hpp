// Other tools' names, made fit for an Mdp.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "model/expression.hpp"

namespace winmp {

// `name` if it is not `taken` yet, else the first free one of name_2, name_3, ...
inline std::string unique_name(const std::string& name, std::set<std::string>& taken) {
  std::string own = name;
  for (std::size_t n = taken.size() < 100 ? 2 : taken.size(); !taken.insert(own).second; ++n)
    own = name + "_" + std::to_string(n);
  return own;
}

// Distinct names that Eval can use. A name that it can use already stays, unless it repeats.
inline std::vector<std::string> payoff_names_for(std::vector<std::string> names) {
  std::set<std::string> taken{"d"};
  for (std::string& name : names) {
    if (name.empty()) name = "reward";
    if (!Expression::is_name(name)) {
      for (char& c : name) c = Expression::is_name(std::string{'_', c}) && c > 0 ? c : '_';
      if (!Expression::is_name(name)) name.insert(0, 1, '_');
    }
    name = unique_name(name, taken);
  }
  return names;
}

}  // namespace winmp
