// Formats that list every state and transition: Storm's DRN, and PRISM's explicit files.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/lines.hpp"
#include "formats/reader.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {

// What both formats are read into. Rewards and labels alike are numbered payoffs.
struct ListedModel {
  // The payoffs that are set, in order. A std::map would take more than twice the memory.
  struct Pay {
    std::vector<std::pair<int, Number>> entries;

    void set(int payoff, Number number);
  };
  struct Choice {
    std::string action;
    int line = 0;
    Pay pay{};
    std::vector<Outcome> outcomes{};
    std::map<int, Pay> pay_by_target{};  // Where rewards are given for each transition.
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
  int expected_choices = 0;
  int choice_count = 0;
  int outcome_count = 0;
  std::vector<int> initial;

  // These refuse a model as soon as it is past a limit, since reading on would take seconds.

  // Makes room for the states, and takes the file's word that it has so many choices.
  void expect(int state_total, int choice_total);
  // Adds a choice, which starts in the line at hand.
  Choice& add_choice(State& state, std::string action, const Lines& lines);
  void add_outcome(Choice& choice, Outcome outcome);
  // Returns its number.
  int add_payoff(std::string name);
  // The label's payoff, which is added if it is new.
  int declare_label(std::string_view label);
  void add_label(int state, std::string_view label);
  // Gives `model` its MDP and its settings.
  void build_into(const ModelText& input, LoadedModel& model) &&;
};

// Word `i` of a line, which says how many of `what` the model has.
int read_count(const Lines& lines, std::size_t i, const std::string& what, int least, int limit);

}  // namespace winmp
