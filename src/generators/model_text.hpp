// The JSON text of a generated model, with one vertex a line.
#pragma once

#include <string>
#include <vector>

namespace winmp {

using Texts = std::vector<std::string>;

struct ModelOutline {
  std::string name;
  std::string description;
  Texts payoffs;
  std::string eval;
  std::string constants{};  // The members of that object.
  std::string initial{};
};

inline std::string join(const Texts& parts, const std::string& separator = ", ") {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "" : separator) + part;
  return text;
}

inline std::string model_text(const ModelOutline& model, const Texts& vertices, int window) {
  return "{\n  \"version\": 1,\n  \"name\": \"" + model.name + "\",\n  \"description\": \"" +
         model.description + "\",\n  \"payoffs\": [\"" + join(model.payoffs, "\", \"") +
         "\"],\n  \"vertices\": [\n    " + join(vertices, ",\n    ") + "\n  ],\n" +
         (model.constants.empty() ? "" : "  \"constants\": {" + model.constants + "},\n") +
         (model.initial.empty() ? "" : "  \"initial\": \"" + model.initial + "\",\n") +
         "  \"eval\": \"" + model.eval + "\",\n  \"window\": " + std::to_string(window) + "\n}\n";
}

}  // namespace winmp
