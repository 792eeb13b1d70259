// Reads the MDP of a JSON model: its "payoffs", "vertices" and "initial".
#pragma once

#include "formats/json/document.hpp"
#include "model/mdp.hpp"

namespace winmp {

Mdp read_json_mdp(const JsonValue& model);

}  // namespace winmp
