// A PRISM model with its modules renamed and its expressions compiled, and its reachable states.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/prism/code.hpp"
#include "formats/prism/composition.hpp"
#include "formats/reader.hpp"

namespace winmp::prism {

struct Program {
  struct Variable {
    Name name;
    Type type;
    int low, high;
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
  struct Reward {
    std::optional<Name> action;
    Name at;
    Code guard, value;
  };

  std::vector<Variable> variables;
  std::vector<Party> parties;
  std::vector<std::vector<Command>> commands;  // by party
  std::vector<Action> actions;
  std::vector<std::string> payoffs;
  std::vector<std::vector<Reward>> rewards;  // by payoff
  std::vector<int> initial;                  // The values of the variables, state after state.
  double noise = 0;                          // As State::noise.
};

// Gives `model` its constants, and warnings.
Program compile(const Syntax& syntax, const std::map<std::string, std::string>& constants,
                LoadedModel& model);

// As Program::initial: the states that the "init" block allows, whose code is `condition`.
std::vector<int> initial_states(const Syntax& syntax, const Code& condition,
                                const std::vector<Program::Variable>& variables);

// Gives `model` its MDP.
void explore(const Syntax& syntax, const Program& program, const ModelText& input,
             LoadedModel& model);

}  // namespace winmp::prism
