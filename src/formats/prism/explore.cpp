// Builds the reachable states of a PRISM program, breadth first.
#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/imported/import_builder.hpp"
#include "formats/prism/program.hpp"
#include "model/limits.hpp"
#include "model/tuple_set.hpp"

namespace winmp::prism {
namespace {

// Steps through all combinations of one item from each list. False after the last.
template <class Size>
bool next_combination(std::vector<std::size_t>& picks, Size size) {
  for (std::size_t i = 0; i < picks.size(); picks[i++] = 0) {
    if (++picks[i] < size(i)) return true;
  }
  return false;
}

class Explorer {
 public:
  Explorer(const Syntax& syntax, const Program& program)
      : syntax_(syntax),
        program_(program),
        commands_(program.commands.begin(), program.commands.end()),
        rewards_(program.rewards.begin(), program.rewards.end()),
        builder_(program.payoffs, syntax.is_chain),
        states_(program.variables.size()) {
    for (const Program::Variable& variable : program.variables)
      state_.values.push_back(variable.initial);
    states_.insert(state_.values);
  }

  void run(LoadedModel& model) && {
    for (int v = 0; v < states_.size(); ++v) {
      state_.values.assign(states_[v].begin(), states_[v].end());
      paid_.clear();
      for (GuardIndex& index : rewards_) paid_.push_back(index.enabled(state_));
      std::string name = id();
      spend(4 * name.size());
      choices_.clear();
      for (const Action& action : program_.actions) synchronise(action);
      builder_.add_state(std::move(name), pay({}), choices_);
    }
    model.constants = program_.constants;
    model.warnings = program_.warnings;
    std::move(builder_).build_into(model, 0);
  }

 private:
  using Commands = std::vector<const Program::Command*>;

  [[nodiscard]] std::string id() const {
    std::string text;
    for (std::size_t i = 0; i < state_.values.size(); ++i) {
      const Program::Variable& variable = program_.variables[i];
      text.append(i > 0 ? "," : "").append(variable.name).append("=");
      text += variable.type == Type::kInt ? std::to_string(state_.values[i])
              : state_.values[i] != 0     ? "true"
                                          : "false";
    }
    return text.empty() ? "state" : text;
  }

  [[noreturn]] void fail(Name at, const std::string& message) const {
    syntax_.fail(at, "In the state (" + id() + "), " + message);
  }

  static std::string named(const Program::Command& command) {
    return "the command " + quote(command.at);
  }

  void spend(std::size_t work) {
    state_.work += static_cast<std::int64_t>(work);
    if (states_.size() > limits::kVertices) throw too_many(limits::kVertices, "states");
    const auto values = static_cast<std::int64_t>(states_.size()) * std::ssize(state_.values);
    if (state_.work > limits::kPrismWork || values > limits::kPrismValues ||
        choices_.size() > limits::kVertices) {
      throw limit_error("The model is past the limit on the work of exploring it, at " +
                        std::to_string(states_.size()) +
                        " states. Use smaller constants or ranges.");
    }
  }

  // The rewards of an action, or without one those of the state.
  std::vector<Number> pay(std::optional<Name> action) {
    std::vector<Number> sums;
    sums.reserve(paid_.size());
    for (std::size_t payoff = 0; payoff < paid_.size(); ++payoff) {
      double sum = 0;
      for (const int i : paid_[payoff]) {
        const Program::Reward& item = program_.rewards[payoff][i];
        if (item.action == action) sum += item.value(state_);
        if (!std::isfinite(sum)) fail(item.at, "this reward is not finite. Narrow its guard.");
      }
      sums.push_back(sum == 0 ? Number{} : Number::from_double(sum));
      // A number that is no simple fraction goes through text.
      spend(paid_[payoff].size() + (sum == 0 ? 2 : sums.back().exponent == 0 ? 60 : 400));
    }
    return sums;
  }

  void synchronise(const Action& action) {
    enabled_.clear();
    for (const int party : action.parties) {
      enabled_.push_back(commands_[party].enabled(state_));
      if (enabled_.back().empty()) return;
    }
    const int first_module = program_.parties[action.parties[0]].module;
    const Name name = action.label.empty() ? syntax_.modules[first_module].name : action.label;
    const std::vector<Number> reward = pay(action.label);
    std::vector<std::size_t> picks(enabled_.size());
    Commands commands(picks.size());
    do {
      for (std::size_t i = 0; i < picks.size(); ++i)
        commands[i] = &program_.commands[action.parties[i]][enabled_[i][picks[i]]];
      spend(120 + name.size() + 2 * picks.size() + 6 * reward.size());
      choices_.push_back({std::string(name), reward, outcomes(commands)});
    } while (next_combination(picks, [&](std::size_t i) { return enabled_[i].size(); }));
  }

  std::vector<Outcome> outcomes(const Commands& commands) {
    for (const Program::Command* command : commands) {
      double sum = 0;
      for (const Program::Update& update : command->updates) {
        const double p = update.probability(state_);
        if (p < -1e-12)
          fail(command->at, named(*command) + " has a negative probability. Correct it.");
        sum += p;
      }
      if (!sums_to_one(sum))
        fail(command->at, "the probabilities of " + named(*command) + " sum to " +
                              format_double(sum) + ". Make them sum to 1.");
    }
    std::vector<Outcome> found;
    std::vector<std::size_t> picks(commands.size());
    do {
      spend(50 + 4 * picks.size() + 3 * state_.values.size());
      double probability = 1;
      for (std::size_t i = 0; i < picks.size(); ++i)
        probability *= std::max(0.0, commands[i]->updates[picks[i]].probability(state_));
      if (probability == 0) continue;
      next_ = state_.values;
      assigned_.assign(next_.size(), false);
      for (std::size_t i = 0; i < picks.size(); ++i)
        apply(*commands[i], commands[i]->updates[picks[i]]);
      found.push_back({states_.insert(next_), probability});
    } while (next_combination(picks, [&](std::size_t i) { return commands[i]->updates.size(); }));
    return found;
  }

  void apply(const Program::Command& command, const Program::Update& update) {
    const Name at = command.at;
    for (const auto& [i, code] : update.assignments) {
      const Program::Variable& variable = program_.variables[i];
      const double value = code(state_);
      if (!(value >= variable.low && value <= variable.high && value == std::floor(value))) {
        fail(at, named(command) + " sets " + quote(variable.name) + " to " + format_double(value) +
                     ", outside [" + std::to_string(variable.low) + ".." +
                     std::to_string(variable.high) + "]. Widen the range, or narrow the guard.");
      }
      if (assigned_[i])
        fail(at, quote(variable.name) + " is updated twice in one step. Keep one update.");
      assigned_[i] = true;
      next_[i] = static_cast<int>(value);
    }
  }

  const Syntax& syntax_;
  const Program& program_;
  std::vector<GuardIndex> commands_;  // by party
  std::vector<GuardIndex> rewards_;   // by payoff
  ImportBuilder builder_;
  TupleSet<int> states_;

  // Of the state that is being explored.
  State state_;
  std::vector<std::span<const int>> paid_;     // by payoff: the items whose guards hold
  std::vector<std::span<const int>> enabled_;  // by party of one action: its enabled commands
  std::vector<ImportBuilder::Choice> choices_;
  std::vector<int> next_;
  std::vector<bool> assigned_;
};

}  // namespace

void explore(const Syntax& syntax, const Program& program, LoadedModel& model) {
  Explorer(syntax, program).run(model);
}

}  // namespace winmp::prism
