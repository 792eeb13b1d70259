// The values of --method, and the methods that run under each.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "search/options.hpp"

namespace winmp {

struct MethodChoice {
  Method method;
  std::string_view name;
  std::string_view meaning;
  bool keeps_to_memory;                  // Otherwise its result ignores K.
  std::optional<int> searched_memory{};  // The K that its search uses in place of the user's.
};

// In the order of Method; the first is the default.
std::span<const MethodChoice> method_choices();

inline const MethodChoice& choice_of(Method method) {
  return method_choices()[static_cast<int>(method)];
}

struct MethodParts;

struct RegisteredMethod {
  enum class Scope { kComponent, kWholeModel };

  MethodParts (*parts)();
  Scope scope;
  std::vector<Method> runs_under;
  // Under this one, a limit that it runs into ends the search. Otherwise the others go on.
  std::optional<Method> needed_by{};
};

std::span<const RegisteredMethod> registered_methods();

}  // namespace winmp
