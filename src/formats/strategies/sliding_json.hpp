// A sliding controller in a result. docs/controllers.md describes the form. It names every vertex,
// choice and outcome, so it does not depend on the order in which a model lists them.
#pragma once

#include <string>

#include "formats/json/document.hpp"
#include "formats/strategies/model_names.hpp"
#include "model/sliding.hpp"

namespace winmp {

// `payoffs` are those of the model as it is written.
std::string write_sliding(const Mdp& mdp, const std::vector<Payoff>& payoffs,
                          const SlidingController& controller);

SlidingController read_sliding(const JsonValue& json, ModelNames& names);

}  // namespace winmp
