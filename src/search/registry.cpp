#include "search/registry.hpp"

#include <array>

#include "search/method.hpp"

namespace winmp {

// Each is defined in the method.cpp of its folder.
MethodParts start_method(), exact_method(), bound_method(), cycle_method(), gradient_method(),
    paper_method();

std::span<const RegisteredMethod> registered_methods() {
  using M = Method;
  static const std::vector<RegisteredMethod> methods{
      {start_method, {M::kAuto, M::kGradient, M::kPaper, M::kExact}},
      {exact_method, {M::kAuto, M::kExact}},
      {bound_method, {M::kAuto, M::kGradient, M::kExact}},
      {cycle_method, {M::kAuto}},
      {gradient_method, {M::kAuto, M::kGradient}},
      {paper_method, {M::kPaper}},
  };
  return methods;
}

std::span<const MethodChoice> method_choices() {
  static constexpr std::array<MethodChoice, 4> kChoices{{
      {Method::kAuto, "auto", "Everything, within K memory states", true},
      {Method::kGradient, "gradient", "Gradient search alone, within K", true},
      {Method::kPaper, "paper", "The paper's WinMPsynt, without a bound", true},
      {Method::kExact, "exact", "The optimum, whatever memory it needs", false},
  }};
  return kChoices;
}

}  // namespace winmp
