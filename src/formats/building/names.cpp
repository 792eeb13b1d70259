#include "formats/building/names.hpp"

#include "model/expression.hpp"

namespace winmp {
namespace {

std::string usable_name(std::string name) {
  if (name.empty()) return "reward";
  if (Expression::is_name(name)) return name;
  for (char& c : name) c = Expression::is_name(std::string{'_', c}) && c > 0 ? c : '_';
  return Expression::is_name(name) ? name : '_' + name;
}

}  // namespace

std::string unique_name(const std::string& name, std::set<std::string>& taken) {
  std::string own = name;
  for (std::size_t n = taken.size() < 100 ? 2 : taken.size(); !taken.insert(own).second; ++n)
    own = name + "_" + std::to_string(n);
  return own;
}

std::vector<std::string> payoff_names_for(const std::vector<PayoffSource>& sources,
                                          std::vector<Warning>& warnings) {
  std::set<std::string> taken{"d"};
  std::vector<std::string> names(sources.size());
  for (const bool labels : {false, true}) {
    for (std::size_t i = 0; i < sources.size(); ++i) {
      const auto& [name, is_label] = sources[i];
      if (is_label == labels && Expression::is_name(name) && taken.insert(name).second)
        names[i] = name;
    }
  }
  std::string changes;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (!names[i].empty()) continue;
    const auto& [name, is_label] = sources[i];
    names[i] = unique_name(usable_name(name), taken);
    if (name.empty() && names[i] == usable_name(name)) continue;
    changes += (changes.empty() ? "" : ", ") +
               (name.empty() ? "a reward without a name"
                             : (is_label ? "the label " : "the payoff ") + quote(name)) +
               " is " + quote(names[i]);
  }
  if (!changes.empty()) warnings.push_back({"So that Eval can name them, " + changes + "."});
  return names;
}

}  // namespace winmp
