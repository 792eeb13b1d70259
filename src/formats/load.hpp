// Loads a model in any format, recognised from its content, and applies the user's settings.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"
#include "model/problem.hpp"
#include "search/options.hpp"

namespace winmp {

struct ModelSource {
  std::string_view bytes;
  std::string name{};  // The file's name, if it has one.
  // The bytes of the file of this name, if there is one: the ".lab" beside a ".tra", say.
  std::function<std::optional<std::string>(const std::string& name)> sibling{};
};

// What is set here wins over the model's own. Values are text, as the user typed them.
struct Overrides {
  std::optional<std::string> memory, window, eval, round;
  std::map<std::string, std::string> constants;  // Numbers or expressions.
  std::map<std::string, std::string> search;     // By the names in search_option_table().
};

struct Warning {
  std::string message;
  Location location{};
};

struct LoadedModel {
  Problem problem;
  SearchOptions search;
  std::string format;  // "json", "prism", "drn" or "explicit"
  std::string name, description;
  bool has_window = false;
  std::string eval;        // Empty while nothing supplies it.
  Location eval_location;  // For an Error of kind kEval. Line 0 if Eval is not from the file.
  Constants constants;     // In force, without d.
  std::string round;       // The step to which payoffs were rounded, if any.
  std::vector<Warning> warnings;
};

// A PRISM model that cannot be built until these constants are given.
class UndefinedConstants : public Error {
 public:
  UndefinedConstants(const Error& error, std::vector<std::string> names)
      : Error(error), names(std::move(names)) {}
  std::vector<std::string> names;
};

// Eval and the window may be missing. Nothing can be solved before require_objective passes.
LoadedModel load_model(const ModelSource& source, const Overrides& overrides = {});

// Throws unless the model has both an Eval and a window.
void require_objective(const LoadedModel& model);

}  // namespace winmp
