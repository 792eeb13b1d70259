// What the tests of the readers ask of a model's text.
#pragma once

#include <string>

#include "api/api.hpp"
#include "formats/load.hpp"
#include "search/solve.hpp"

namespace winmp::samples {

inline double optimum(const ModelSource& source, const std::string& eval, int window = 1,
                      Overrides overrides = {}) {
  overrides.window = std::to_string(window);
  overrides.eval = eval;
  return solve(load_model(source, overrides).problem, {.method = Method::kExact}).value;
}

// The error with its place.
inline std::string refusal(const ModelSource& source, const Overrides& overrides = {}) {
  try {
    load_model(source, overrides);
  } catch (const Error& error) {
    return api::describe(error.what(), error.location);
  }
  return "accepted";
}

// One a line.
inline std::string warnings(const ModelSource& source, const Overrides& overrides = {}) {
  std::string all;
  for (const Warning& warning : load_model(source, overrides).warnings)
    all += warning.message + '\n';
  return all;
}

// Wherever it stands.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != text.npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

}  // namespace winmp::samples
