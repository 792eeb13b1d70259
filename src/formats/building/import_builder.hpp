// Builds a model from the states of another tool's, by the rules that all such formats share.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/building/model_builder.hpp"

namespace winmp {

class ImportBuilder {
 public:
  struct Choice {
    std::string action;       // If a state's only choice has none, only chance moves there.
    std::vector<Number> pay;  // Empty, or a number for each payoff.
    std::vector<Outcome> outcomes;
    double weight = 1;  // In a chain: how likely it is beside the state's other choices.
    Locator locate = [] { return Location{}; };
    std::vector<Number> outcome_pay{};  // As for MdpBuilder. Not for a chain.
  };

  // `remedy` is as for ModelBuilder.
  ImportBuilder(std::vector<std::string> payoffs, bool is_chain, const ModelText& input,
                LoadedModel& model, std::string remedy = {});

  // Ids must be unique. A state without choices gets a self-loop.
  void add_state(std::string id, std::span<const Number> pay, std::span<Choice> choices);

  // Gives the model its MDP. Of several initial states, a run draws one uniformly.
  void build(const std::vector<int>& initial) &&;

 private:
  void add_choices(std::span<Choice> choices);

  ModelBuilder builder_;
  LoadedModel& model_;
  bool is_chain_;
  std::vector<double> weights_;  // Of a chain's choices.
  std::vector<int> deadlocks_;
};

// For a format without settings of its own: applies the user's to a model that has its MDP.
void apply_overrides(const ModelText& input, LoadedModel& model);

// The message for a model of this type, such as "CTMC", with the way to one that winmp reads.
std::string unsupported_type(std::string_view type);

// Throws if the user sets constants.
void refuse_constants(const ModelText& input);

}  // namespace winmp
