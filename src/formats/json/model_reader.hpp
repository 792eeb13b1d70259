// The keys of a JSON model that are not its MDP. Arrays may have them too.
#pragma once

#include <string>
#include <vector>

#include "formats/json/document.hpp"
#include "settings/settings.hpp"

namespace winmp {

// Gives `model` its name and description. `other_keys` are those that the format has besides.
OwnSettings read_own_settings(const JsonValue& json, std::vector<std::string> other_keys,
                              LoadedModel& model);

}  // namespace winmp
