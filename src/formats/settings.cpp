#include "formats/settings.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

// A setting's text, and the JSON value that it is from, unless it is an override.
struct Setting {
  std::string text;
  std::optional<JsonValue> origin{};
};

std::optional<Setting> choose(const std::optional<std::string>& given,
                              const std::optional<JsonValue>& json, const std::string& key) {
  if (given) return Setting{*given};
  const auto own = json ? json->find(key) : std::nullopt;
  if (!own) return std::nullopt;
  return Setting{own->text(quote(key)), own};
}

int whole(const Setting& setting, const std::string& what, int most) {
  if (setting.origin) return setting.origin->whole(what, 1, most);
  return static_cast<int>(parse_whole(setting.text, what, 1, most));
}

Expression parse(const Setting& setting, const std::string& what,
                 const std::vector<std::string>& variables, const Constants& constants) {
  try {
    return Expression::parse(setting.text, variables, constants);
  } catch (const Error& error) {
    if (setting.origin) {
      throw Error(error.kind, "In " + what + ": " + error.what(),
                  setting.origin->location(error.location));
    }
    throw Error(error.kind, "In " + what + " " + quote(setting.text) + ", at character " +
                                std::to_string(error.location.column) + ": " + error.what());
  }
}

// Adds the JSON model's constants to `scope`, in order.
void define_constants(const JsonValue& json, const Overrides& overrides,
                      const std::vector<std::string>& payoffs, Constants& scope) {
  std::vector<std::string> names;
  if (const auto constants = json.find("constants")) {
    for (const auto& [key, value] : constants->members("\"constants\"")) {
      const std::string& name = names.emplace_back(key.text({}));
      const std::string what = "constant " + quote(name);
      if (!Expression::is_name(name) || name == "d" ||
          std::find(payoffs.begin(), payoffs.end(), name) != payoffs.end()) {
        key.fail("Rename " + what + R"(. A name has letters, digits and "_", starts with no )" +
                 R"(digit, and is neither "d" nor a payoff's.)");
      }
      const auto given = overrides.constants.find(name);
      const Setting setting = given == overrides.constants.end() ? Setting{value.text(what), value}
                                                                 : Setting{given->second};
      const double number = parse(setting, what, {}, scope)({});
      if (!std::isfinite(number)) value.fail("The " + what + " is not finite. Change its value.");
      scope[name] = number;
    }
  }
  for (const auto& [name, text] : overrides.constants) {
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      throw input_error("The model has no constant " + quote(name) + ". " + suggest(name, names));
    }
  }
}

SearchOptions read_search(const std::optional<JsonValue>& json, const Overrides& overrides) {
  SearchOptions options;
  if (const auto search = json ? json->find("search") : std::nullopt) {
    for (const auto& member : search->members("\"search\"")) {
      const std::string name = member.first.text({});
      member.first.blame(
          [&] { set_search_option(options, name, member.second.text(quote(name))); });
    }
  }
  for (const auto& [name, text] : overrides.search) set_search_option(options, name, text);
  return options;
}

}  // namespace

void apply_settings(LoadedModel& model, const std::optional<JsonValue>& json,
                    const Overrides& overrides) {
  Problem& problem = model.problem;
  if (const auto window = choose(overrides.window, json, "window")) {
    problem.window = whole(*window, "the window d", limits::kWindow);
    model.has_window = true;
  }
  if (const auto memory = choose(overrides.memory, json, "memory")) {
    problem.memory = whole(*memory, "the memory K", limits::kMemory);
  }
  model.search = read_search(json, overrides);

  const std::vector<std::string> payoffs = problem.mdp.payoff_names();
  Constants scope = model.constants;
  scope["d"] = problem.window;
  if (json) define_constants(*json, overrides, payoffs, scope);
  if (const auto eval = choose(overrides.eval, json, "eval")) {
    problem.eval = parse(*eval, "Eval", payoffs, scope);
    model.eval = eval->text;
    if (eval->origin) model.eval_location = eval->origin->location();
  }
  scope.erase("d");
  model.constants = std::move(scope);

  if (overrides.round) {
    const auto step = Number::parse(*overrides.round);
    if (!step || step->numerator <= 0) {
      throw input_error("Found " + quote(*overrides.round) +
                        " for the rounding step. Write a positive number, such as 0.5.");
    }
    round_payoffs(problem.mdp, *step);
    model.round = *overrides.round;
  }
}

}  // namespace winmp
