#include "api/parameters.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "settings/option_table.hpp"

namespace winmp::api {

using nlohmann::json;

namespace {

std::string text_of(const json& value, const std::string& name) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number()) return dump(value);
  throw input_error(quote(name) + " must be a finite number or a string.");
}

}  // namespace

std::string dump(const json& value) {
  return value.dump(-1, ' ', false, json::error_handler_t::replace);
}

std::string parameter(const json& parameters, const std::string& name) {
  return text_of(parameters.value(name, json()), name);
}

std::optional<int> whole_parameter(const json& parameters, const std::string& name,
                                   const std::string& what, int least, int most) {
  if (parameters.value(name, json()).is_null()) return std::nullopt;
  return static_cast<int>(parse_whole(parameter(parameters, name), what, least, most));
}

std::vector<std::string> texts_of(const json& value, const std::string& name) {
  std::vector<std::string> texts;
  for (const json& item : value.is_array() ? value : json::array({value}))
    texts.push_back(text_of(item, name));
  return texts;
}

Overrides overrides_of(const json& settings) {
  Overrides overrides;
  const std::map<std::string, std::optional<std::string>*> texts{
      {"memory", &overrides.memory},   {"window", &overrides.window},
      {"eval", &overrides.eval},       {"round", &overrides.round},
      {"initial", &overrides.initial}, {"format", &overrides.format}};
  std::vector<std::string> known{"constants", "require", "normalise"};
  for (const auto& text : texts) known.push_back(text.first);
  for (const SearchOption& option : search_option_table()) known.emplace_back(option.name);
  for (const auto& setting : settings.items()) {
    const std::string& name = setting.key();
    const json& value = setting.value();
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      throw input_error("There is no option " + quote(name) + ". " + suggest(name, known));
    }
    if (name == "constants") {
      if (!value.is_object()) throw input_error("\"constants\" must be an object, such as {N: 4}.");
      for (const auto& constant : value.items()) {
        const json& given = constant.value();
        overrides.constants[constant.key()] =
            given.is_boolean() ? dump(given) : text_of(given, constant.key());
      }
    } else if (name == "require") {
      overrides.require = texts_of(value, name);
    } else if (name == "normalise") {
      if (!value.is_boolean()) throw input_error("\"normalise\" must be true or false.");
      overrides.normalise = value.get<bool>();
    } else if (texts.contains(name)) {
      *texts.at(name) = text_of(value, name);
    } else {
      overrides.search[name] = text_of(value, name);
    }
  }
  return overrides;
}

}  // namespace winmp::api
