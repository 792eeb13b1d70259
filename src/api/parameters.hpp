// The JSON that a Session is given, as the text that a user would have typed. Errors use `name`.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "settings/overrides.hpp"

namespace winmp::api {

std::string dump(const nlohmann::json& value);

std::string parameter(const nlohmann::json& parameters, const std::string& name);

// Nothing if it is left out. Errors call it `what`.
std::optional<int> whole_parameter(const nlohmann::json& parameters, const std::string& name,
                                   const std::string& what, int least, int most);

// Of a list, or of one value.
std::vector<std::string> texts_of(const nlohmann::json& value, const std::string& name);

Overrides overrides_of(const nlohmann::json& settings);

}  // namespace winmp::api
