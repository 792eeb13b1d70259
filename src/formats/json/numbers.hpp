// The payoffs and probabilities of a JSON model: numbers, or expressions over its constants.
#pragma once

#include <string>
#include <unordered_map>

#include "formats/json/document.hpp"
#include "settings/loaded_model.hpp"

namespace winmp {

// Errors call the value `what`.
class JsonNumbers {
 public:
  explicit JsonNumbers(LoadedModel& model);

  Number payoff(const JsonValue& json, const std::string& what);
  double probability(const JsonValue& json, const std::string& what);

 private:
  double evaluate(const JsonValue& json, const std::string& what);

  Constants scope_;
  std::vector<Warning>& warnings_;
  std::unordered_map<std::string, double> known_;  // by an expression's text
  bool warned_of_noise_ = false;
};

}  // namespace winmp
