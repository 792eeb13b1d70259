// Formats that list every state and transition: Storm's DRN, and PRISM's explicit files.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/load.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {

// What both formats are read into. Rewards and labels alike are numbered payoffs.
struct ListedModel {
  using Pay = std::map<int, Number>;
  struct Choice {
    std::string action;
    Pay pay{};
    std::vector<Outcome> outcomes{};
  };
  struct State {
    std::string id;
    Pay pay{};
    std::vector<Choice> choices{};
  };

  bool is_chain = false;
  std::vector<std::string> payoffs;
  std::map<std::string, int, std::less<>> labels;
  std::vector<State> states;
  std::optional<int> initial;

  void add_label(int state, std::string_view label);
  void build_into(LoadedModel& model) const;
};

bool is_drn(std::string_view text);
ListedModel read_drn(std::string_view text);

bool is_explicit(std::string_view text);
ListedModel read_explicit(std::string_view transitions, const ModelSource& source);

// For the states of an imported model that have no choice.
Warning deadlock_warning(int count, const std::string& first);

}  // namespace winmp
