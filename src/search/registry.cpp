#include "search/registry.hpp"

#include <array>

#include "search/method.hpp"

namespace winmp {

// Each is defined in its folder.
MethodParts start_method(), exact_method(), bound_method(), cycle_method(), gradient_method(),
    paper_method(), routing_method(), constrained_method(), pooling_method(), refuting_method(),
    sliding_method();

std::span<const RegisteredMethod> registered_methods() {
  constexpr auto kEach = RegisteredMethod::Scope::kComponent;
  constexpr auto kWhole = RegisteredMethod::Scope::kWholeModel;
  constexpr Method kAuto = Method::kAuto, kGradient = Method::kGradient, kPaper = Method::kPaper,
                   kExact = Method::kExact, kSliding = Method::kSliding;
  static const std::vector<RegisteredMethod> methods{
      {start_method, kEach, {kAuto, kGradient, kPaper, kExact, kSliding}},
      {exact_method, kEach, {kAuto, kExact, kSliding}, kExact},
      {bound_method, kEach, {kAuto, kGradient, kSliding}},
      {cycle_method, kEach, {kAuto, kSliding}},
      {gradient_method, kEach, {kAuto, kGradient, kSliding}},
      {paper_method, kEach, {kPaper}, kPaper},
      {routing_method, kWhole, {kAuto, kGradient, kPaper, kExact, kSliding}},
      {constrained_method, kWhole, {kAuto, kExact, kSliding}, kExact},
      {pooling_method, kWhole, {kAuto, kGradient, kSliding}},
      {refuting_method, kWhole, {kAuto, kGradient, kSliding}},
      {sliding_method, kWhole, {kSliding}},
  };
  return methods;
}

std::span<const MethodChoice> method_choices() {
  static constexpr std::array<MethodChoice, 5> kChoices{{
      {Method::kAuto, "auto", "Everything, within K memory states", true},
      {Method::kGradient, "gradient", "Gradient search alone, within K", true},
      {Method::kPaper, "paper", "The paper's WinMPsynt, without a bound", true},
      {Method::kExact, "exact", "The optimum, whatever memory it needs", false},
      {Method::kSliding, "sliding", "A controller that remembers the last d - 1 steps", false, 4},
  }};
  return kChoices;
}

}  // namespace winmp
