// Reads the MDP of a JSON model: its "payoffs", "vertices" and "initial".
#pragma once

#include <string>
#include <vector>

#include "formats/reader.hpp"

namespace winmp {

std::vector<std::string> read_payoff_names(const JsonValue& json);

// Payoffs and probabilities may use the constants of `model`, so those come first.
void read_json_mdp(const ModelText& input, LoadedModel& model);

}  // namespace winmp
