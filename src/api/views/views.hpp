// What a front end shows, as JSON. wasm/api describes the fields.
#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "policy/run.hpp"
#include "policy/variables.hpp"
#include "search/search.hpp"
#include "settings/loaded_model.hpp"
#include "window/evaluate.hpp"

namespace winmp::api {

// Of the product and of a model: model.cpp.

// The readers, exporters and methods.
nlohmann::json catalogue_view();
nlohmann::json diagnostic_view(const std::string& message, Location location);
nlohmann::json warnings_view(const std::vector<Warning>& warnings);
nlohmann::json check_view(const LoadedModel& model);
nlohmann::json status_view(const Search& search);
nlohmann::json variables_view(const Valuations& valuations);
nlohmann::json pair_view(const Mdp& mdp, Pair pair);
// An action's name, or null.
nlohmann::json action_view(const Mdp& mdp, int vertex, int choice);
// The same, or a successor's id.
nlohmann::json choice_view(const Mdp& mdp, int vertex, int choice);
int payoff_index(const Mdp& mdp, std::string_view name);

// Of a strategy's runs: runs.cpp. A sliding controller's long run is sampled.

nlohmann::json frequency_view(const Problem& problem, const AnyStrategy& strategy);
// The joint histogram of the payoffs named `x` and `y`, with Eval on a grid around it.
nlohmann::json joint_view(const Problem& problem, const AnyStrategy& strategy,
                          const EvaluationOptions& options, std::string_view x, std::string_view y);
// The run that takes these options, and goes on at random until it has `length` steps.
nlohmann::json walk_view(const Problem& problem, const AnyStrategy& strategy, std::vector<int> path,
                         int length, std::uint64_t seed);

// Of a strategy's choices: policy.cpp.

nlohmann::json rules_view(const Mdp& mdp, const Strategy& strategy);
nlohmann::json habits_view(const Problem& problem, const AnyStrategy& strategy,
                           std::optional<int> payoff, std::optional<int> steps);

}  // namespace winmp::api
