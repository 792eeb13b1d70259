// Other tools' names, made fit for an Mdp.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "settings/loaded_model.hpp"

namespace winmp {

// `name` if it is not `taken` yet, else the first free one of name_2, name_3, ...
std::string unique_name(const std::string& name, std::set<std::string>& taken);

struct PayoffSource {
  std::string name;  // Empty for a reward structure without one.
  bool is_label = false;
};

// Distinct names that Eval can use, with a warning for those that had to change. Where two want the
// same name, a reward gets it before a label, and either before one that had another or none.
std::vector<std::string> payoff_names_for(const std::vector<PayoffSource>& sources,
                                          std::vector<Warning>& warnings);

}  // namespace winmp
