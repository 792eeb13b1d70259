// A model as it was loaded: the problem, the settings in force, and what its reader has to say.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/error.hpp"
#include "model/problem.hpp"
#include "search/options.hpp"

namespace winmp {

struct Warning {
  std::string message;
  Location location{};
};

struct DeclaredConstant {
  enum class Type : std::uint8_t { kNumber, kInt, kBool };
  // Only so many get a location, as finding one takes a pass over the text.
  static constexpr std::size_t kMostLocated = 100;

  std::string name;
  Type type = Type::kNumber;
  double value = 0;
  std::string text{};                     // In force.
  std::optional<std::string> own_text{};  // The model's, unless it leaves the constant open.
  bool derived = false;                   // own_text uses d or other constants.
  Location location{};
};

struct LoadedModel {
  Problem problem;
  SearchOptions search;
  std::string format;  // The name of its reader.
  std::string name, description;
  bool has_window = false;
  std::string eval;        // Empty while nothing supplies it. With requirements, Eval is then 0.
  Location eval_location;  // For an Error of kind kEval. Line 0 if Eval is not from the file.
  Constants constants;     // In force, without d.
  std::string round;       // The step to which payoffs were rounded, if any.
  std::vector<Warning> warnings;
  std::vector<DeclaredConstant> declared{};  // In the model's order.
  std::optional<std::string> initial{};      // If it was overridden.
  bool normalised = false;                   // Some distribution was rescaled on request.
  std::vector<Payoff> unrounded{};           // The payoffs as written, if they were rounded.

  // Whether it has all that a search needs.
  [[nodiscard]] bool has_objective() const {
    return has_window && !(eval.empty() && problem.requirements.empty());
  }
  [[nodiscard]] const std::vector<Payoff>& written_payoffs() const {
    return round.empty() ? problem.mdp.payoffs : unrounded;
  }
  [[nodiscard]] std::string eval_in_force() const { return eval.empty() ? "0" : eval; }
};

}  // namespace winmp
