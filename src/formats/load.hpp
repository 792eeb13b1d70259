// Loads a model in any format, recognised from its content, and applies the user's settings.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"
#include "settings/loaded_model.hpp"
#include "settings/overrides.hpp"

namespace winmp {

struct ModelSource {
  std::string_view bytes;
  std::string name{};  // The file's name, if it has one.
  // The bytes of the file of this name, if there is one: the ".lab" beside a ".tra", say.
  std::function<std::optional<std::string>(const std::string& name)> sibling{};
  // Called now and then with the number of vertices that are built.
  std::function<void(int vertices)> progress{};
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

// Throws unless the model has a window, and an Eval or a requirement.
void require_objective(const LoadedModel& model);

// An Eval to start from, for a model that has none: the first payoff, to be raised unless its name
// says that it is a cost.
std::string suggested_eval(const Mdp& mdp);
inline constexpr int kSuggestedWindow = 10;

}  // namespace winmp
