// Builds an Mdp from the states of another tool's model, by the rules that PRISM and Storm share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/load.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {

class ImportBuilder {
 public:
  struct Choice {
    std::string action;
    std::vector<Number> pay;  // Empty, or a number for each payoff.
    std::vector<Outcome> outcomes;
    double weight = 1;  // In a chain: how likely it is beside the state's other choices.
  };

  ImportBuilder(std::vector<std::string> payoffs, bool is_chain)
      : builder_(std::move(payoffs)), is_chain_(is_chain) {}

  // Ids must be unique. A state without choices gets a self-loop.
  void add_state(std::string id, std::span<const Number> pay, std::span<const Choice> choices);

  // Gives `model` its MDP, and a warning if there were deadlocks.
  void build_into(LoadedModel& model, std::optional<int> initial) &&;

 private:
  void add_choices(std::span<const Choice> choices);

  MdpBuilder builder_;
  bool is_chain_;
  std::vector<double> weights_;  // Of a chain's choices.
  std::vector<int> deadlocks_;
};

}  // namespace winmp
