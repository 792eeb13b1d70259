// A PRISM model with its modules renamed and its expressions compiled, and its reachable states.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/load.hpp"
#include "formats/prism/scope.hpp"

namespace winmp::prism {

struct Program {
  struct Variable {
    Name name;
    Type type;
    int low, high, initial;
    int owner;  // A module, or -1 for a global.
  };
  struct Update {
    Code probability;
    std::vector<std::pair<int, Code>> assignments;
  };
  struct Command {
    Name at;
    Code guard;
    std::vector<Update> updates;
  };
  // One command from each party must be enabled. A module's unlabelled commands are an action too.
  struct Action {
    Name label;
    std::string name;
    std::vector<std::vector<Command>> parties;
  };
  struct Reward {
    std::optional<Name> action;
    Name at;
    Code guard, value;
  };

  std::vector<Variable> variables;
  std::vector<Action> actions;
  std::vector<std::string> payoffs;
  std::vector<std::vector<Reward>> rewards;  // by payoff
  Constants constants;
};

Program compile(const Syntax& syntax, const std::map<std::string, std::string>& constants);

// Gives `model` its MDP, constants and warnings.
void explore(const Syntax& syntax, const Program& program, LoadedModel& model);

}  // namespace winmp::prism
