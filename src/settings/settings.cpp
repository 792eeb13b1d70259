#include "settings/settings.hpp"

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

// A setting's text, and where to lay the blame for a fault in it.
struct Setting {
  std::string text;
  SettingError::Place place;
  const Written* origin = nullptr;  // Unless it is an override.

  template <class Reader>
  auto read(const Reader& reader) const {
    try {
      return reader(text);
    } catch (const Error& error) {
      if (origin != nullptr) throw Error(error.kind, error.what(), origin->locate(error.location));
      SettingError::Place at = place;
      at.text = text;
      at.inside = error.location;
      throw SettingError(Error(error.kind, error.what()), at);
    }
  }

  // For a parser whose errors have a column but do not say what they are about.
  template <class Parser>
  auto parse(const std::string& what, const Parser& parser) const {
    return read([&](const std::string&) {
      try {
        return parser(text);
      } catch (const Error& error) {
        const std::string where = origin != nullptr ? ""
                                                    : " " + quote(text) + ", at character " +
                                                          std::to_string(error.location.column);
        throw Error(error.kind, "In " + what + where + ": " + error.what(), error.location);
      }
    });
  }

  [[nodiscard]] int whole(const std::string& what, int most) const {
    return static_cast<int>(
        read([&](const std::string& digits) { return parse_whole(digits, what, 1, most); }));
  }
};

bool same_text(const std::string& a, const std::string& b) {
  const auto x = Number::parse(a);
  const auto y = Number::parse(b);
  return a == b || (x && y && x->to_double() == y->to_double());
}

std::optional<Setting> choose(const std::string& name, const std::optional<std::string>& given,
                              const std::optional<std::string>& results,
                              const std::optional<Written>& own, LoadedModel& model) {
  if (given) return Setting{*given, {name}};
  if (results && !(own && same_text(own->text, *results))) {
    if (own) model.warnings.push_back(result_holds(name, quote(*results), quote(own->text)));
    return Setting{*results, {name}};
  }
  if (own) return Setting{own->text, {name}, &*own};
  return std::nullopt;
}

std::string listed(const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "" : " and ") + quote(text);
  return list.empty() ? "none" : list;
}

std::vector<Setting> choose_requirements(const OwnSettings& own, const Overrides& overrides,
                                         LoadedModel& model) {
  std::vector<std::string> written;
  for (const Written& text : own.require) written.push_back(text.text);
  const std::vector<std::string> texts =
      overrides.require.value_or(overrides.result.require.value_or(written));
  if (!overrides.require && texts != written && !written.empty())
    model.warnings.push_back(result_holds("require", listed(texts), listed(written)));
  std::vector<Setting> settings;
  for (int i = 0; i < std::ssize(texts); ++i) {
    if (texts[i].find_first_not_of(" \t\n") == std::string::npos) continue;
    settings.push_back({texts[i], {"require", i}, texts == written ? &own.require[i] : nullptr});
  }
  return settings;
}

std::optional<double> value_in(const std::string& text, const Constants& scope) {
  try {
    return Expression::parse(text, {}, scope)({});
  } catch (const Error&) {
    return std::nullopt;
  }
}

// The value that a result gave a constant, if the model would have given it another. A constant
// that the result only derived stays derived, and so follows a new d.
std::optional<double> set_by_result(const std::string& name, const std::string& own_text,
                                    const ResultSettings& result, int window) {
  const auto found = result.constants.find(name);
  if (found == result.constants.end()) return std::nullopt;
  Constants then = result.constants;
  then["d"] = value_in(result.window.value_or(""), {}).value_or(window);
  if (value_in(own_text, then) == found->second) return std::nullopt;
  return found->second;
}

void apply_rounding(const Overrides& overrides, LoadedModel& model) {
  const std::optional<std::string>& text =
      overrides.round ? overrides.round : overrides.result.round;
  if (!text || *text == "none") return;
  const auto step = Number::parse(*text);
  if (!step || step->numerator <= 0) {
    throw SettingError(input_error("Found " + quote(*text) +
                                   " for the rounding step. Write a positive number, such as 0.5."),
                       {"round"});
  }
  if (!overrides.round) {
    model.warnings.push_back({"Payoffs are rounded to multiples of " + *text +
                              ", as they were for the result. For the model as it is written, set "
                              "the rounding to none" +
                              on_command_line("--round none") + "."});
  }
  model.unrounded = model.problem.mdp.payoffs;
  round_payoffs(model.problem.mdp, *step);
  model.round = *text;
}

}  // namespace

void apply_search_settings(const OwnSettings& own, const Overrides& overrides, LoadedModel& model) {
  if (const auto d =
          choose("window", overrides.window, overrides.result.window, own.window, model)) {
    model.problem.window = d->whole("the window d", limits::kWindow);
    model.has_window = true;
  }
  if (const auto memory = choose("memory", overrides.memory, {}, own.memory, model))
    model.problem.memory = memory->whole("the memory K", limits::kMemory);
  const auto set = [&](const std::string& name, const Setting& setting) {
    setting.read([&](const std::string& text) { set_search_option(model.search, name, text); });
  };
  for (const auto& [name, value] : own.search) set(name.text, {value.text, {}, &name});
  for (const auto& [name, text] : overrides.search) set(name, {text, {name}});
}

void define_constants(const OwnSettings& own, const Overrides& overrides,
                      const std::vector<std::string>& payoffs, LoadedModel& model) {
  Constants scope = scope_of(model);
  std::vector<std::string> names;
  for (const auto& [key, value] : own.constants) {
    const std::string& name = names.emplace_back(key.text);
    const std::string what = "constant " + quote(name);
    if (!Expression::is_name(name) || name == "d" ||
        std::find(payoffs.begin(), payoffs.end(), name) != payoffs.end()) {
      throw input_error("Rename " + what + R"(. A name has letters, digits and "_", starts with )" +
                            R"(no digit, and is neither "d" nor a payoff's.)",
                        key.locate({}));
    }
    Setting setting{value.text, {"constants", -1, name}, &value};
    if (const auto given = overrides.constants.find(name); given != overrides.constants.end()) {
      setting = {given->second, setting.place};
    } else if (const auto results =
                   set_by_result(name, value.text, overrides.result, model.problem.window)) {
      setting = {format_double(*results), setting.place};
      model.warnings.push_back(result_holds(what, setting.text, value.text));
    }
    const double number = setting.parse(
        what, [&](const std::string& text) { return Expression::parse(text, {}, scope)({}); });
    if (!std::isfinite(number))
      throw input_error("The " + what + " is not finite. Change its value.", value.locate({}));
    model.constants[name] = scope[name] = number;
    model.declared.push_back(
        {name, DeclaredConstant::Type::kNumber, number, setting.text, value.text,
         !value_in(value.text, {}),
         names.size() <= DeclaredConstant::kMostLocated ? value.locate({}) : Location{}});
  }
  for (const auto& [name, text] : overrides.constants) {
    if (std::find(names.begin(), names.end(), name) != names.end()) continue;
    throw SettingError(
        input_error("The model has no constant " + quote(name) + ". " + suggest(name, names)),
        {"constants", -1, name});
  }
}

void apply_objective(const OwnSettings& own, const Overrides& overrides, LoadedModel& model) {
  Problem& problem = model.problem;
  const std::vector<std::string> payoffs = problem.mdp.payoff_names();
  // A result's Eval may use constants that this form of the model lacks.
  for (const auto& [name, value] : overrides.result.constants) {
    if (name != "d" && std::find(payoffs.begin(), payoffs.end(), name) == payoffs.end())
      model.constants.emplace(name, value);
  }
  Constants scope = scope_of(model);
  // What is missing then is d, and not room for a window function.
  if (!model.has_window) scope["d"] = limits::kWindow;

  for (const Setting& setting : choose_requirements(own, overrides, model)) {
    problem.requirements.push_back(setting.parse("the requirement", [&](const std::string& text) {
      return Requirement::parse(text, payoffs, scope);
    }));
  }
  if (const auto eval = choose("eval", overrides.eval, overrides.result.eval, own.eval, model)) {
    problem.eval = eval->parse(
        "Eval", [&](const std::string& text) { return Expression::parse(text, payoffs, scope); });
    model.eval = eval->text;
    if (eval->origin != nullptr) model.eval_location = eval->origin->locate({});
  } else if (!problem.requirements.empty()) {
    problem.eval = Expression::parse(model.eval_in_force(), payoffs, scope);
  }
  apply_rounding(overrides, model);
}

Constants scope_of(const LoadedModel& model) {
  Constants scope = model.constants;
  scope["d"] = model.problem.window;
  return scope;
}

Warning result_holds(const std::string& what, const std::string& results, const std::string& own) {
  return {"Using the result's " + what + ", " + results + ". The model has " + own + "."};
}

}  // namespace winmp
