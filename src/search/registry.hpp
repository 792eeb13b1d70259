// The values of --method, and the methods that run under each.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "search/options.hpp"

namespace winmp {

struct MethodChoice {
  Method method;
  std::string_view name;
  std::string_view meaning;
  bool keeps_to_memory;  // Otherwise it ignores K.
};

// In the order of Method; the first is the default.
std::span<const MethodChoice> method_choices();

inline const MethodChoice& choice_of(Method method) {
  return method_choices()[static_cast<int>(method)];
}

struct MethodParts;

struct RegisteredMethod {
  MethodParts (*parts)();
  std::vector<Method> runs_under;
};

std::span<const RegisteredMethod> registered_methods();

}  // namespace winmp
