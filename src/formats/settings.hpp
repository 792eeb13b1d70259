// What a model has beside its MDP: d, K, constants, Eval, rounding and search options.
#pragma once

#include <optional>

#include "formats/json/document.hpp"
#include "formats/load.hpp"

namespace winmp {

// Takes each from `overrides`, or else from the JSON model, if that is what was read. The MDP must
// be in place, and so must the constants of any other format.
void apply_settings(LoadedModel& model, const std::optional<JsonValue>& json,
                    const Overrides& overrides);

}  // namespace winmp
