// Settings that come from outside the model: from the user, or from the result that is studied.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/error.hpp"
#include "model/expression.hpp"

namespace winmp {

// The settings under which a result was found.
struct ResultSettings {
  std::optional<std::string> window, eval, round, initial;
  std::optional<std::vector<std::string>> require;
  Constants constants;
  bool normalise = false;
};

// What is set here wins over the model's own. Values are text, as the user typed them.
struct Overrides {
  std::optional<std::string> memory, window, eval, round;
  std::map<std::string, std::string> constants;  // Numbers or expressions.
  std::map<std::string, std::string> search;     // By the names in search_option_table().
  std::optional<std::vector<std::string>> require{};
  std::optional<std::string> initial{};  // A vertex's id.
  std::optional<std::string> format{};   // Of the model, if it is not to be told from its content.
  bool normalise = false;                // Rescales distributions that do not sum to 1.
  // These hold where nothing above is set, with a warning if the model has others.
  ResultSettings result{};
};

// A fault in an override, which has no place in the model's text.
class SettingError : public Error {
 public:
  struct Place {
    std::string name;        // Of the member of Overrides.
    int index = -1;          // Of a requirement.
    std::string constant{};  // Its name.
    std::string text{};      // The setting's, if the fault has a place in it:
    Location inside{};       // this one, counted in bytes.
  };

  SettingError(const Error& error, Place place) : Error(error), place(std::move(place)) {}
  Place place;
};

// " (FLAGS on the command line)", for a message. Front ends without flags remove such remarks.
std::string on_command_line(const std::string& flags);
std::string without_flags(std::string message);

}  // namespace winmp
