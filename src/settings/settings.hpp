// What a model has beside its MDP: d, K, constants, Eval, requirements, rounding and search
// options. Each is the user's if set, else that of the result which is studied, else the model's
// own.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "settings/loaded_model.hpp"
#include "settings/overrides.hpp"

namespace winmp {

// A text in a model's file.
struct Written {
  std::string text;
  // The place of a stretch of `text`, counted in bytes; with line 0, that of the whole.
  std::function<Location(Location inside)> locate;
};

// The settings of a format that has a place for them.
struct OwnSettings {
  std::optional<Written> window, memory, eval;
  std::vector<Written> require;
  std::vector<std::pair<Written, Written>> constants, search;  // names and values
};

// Sets d, K and the search options.
void apply_search_settings(const OwnSettings& own, const Overrides& overrides, LoadedModel& model);

// Sets the constants, in order. They may use d, so that comes first.
void define_constants(const OwnSettings& own, const Overrides& overrides,
                      const std::vector<std::string>& payoffs, LoadedModel& model);

// Sets Eval and the requirements, and rounds the payoffs. The MDP and the constants come first.
void apply_objective(const OwnSettings& own, const Overrides& overrides, LoadedModel& model);

// The names that an expression can use besides payoffs: the constants, and d.
Constants scope_of(const LoadedModel& model);

// Says that a result's setting is used in place of the model's.
Warning result_holds(const std::string& what, const std::string& results, const std::string& own);

}  // namespace winmp
