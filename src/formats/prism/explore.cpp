// Builds the reachable states of a PRISM program, breadth first.
#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/building/import_builder.hpp"
#include "formats/prism/program.hpp"
#include "formats/tolerances.hpp"
#include "model/limits.hpp"
#include "model/stop.hpp"
#include "model/tuple_set.hpp"

namespace winmp::prism {
namespace {

constexpr std::int64_t kWorkBetweenPolls = 1'000'000;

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
  Explorer(const Syntax& syntax, const Program& program, const ModelText& input, LoadedModel& model)
      : syntax_(syntax),
        program_(program),
        model_(model),
        normalise_(input.overrides.normalise || input.overrides.result.normalise),
        commands_(program.commands.begin(), program.commands.end()),
        rewards_(program.rewards.begin(), program.rewards.end()),
        builder_(program.payoffs, syntax.is_chain, input, model),
        states_(program.variables.size()) {
    state_.noise = program.noise;
  }

  void run() && {
    std::vector<int> initial;
    std::span<const int> values = program_.initial;
    do {
      initial.push_back(states_.insert(values.first(program_.variables.size())));
      values = values.subspan(program_.variables.size());
    } while (!values.empty());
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
    if (state_.noise != 0) {
      model_.warnings.push_back(
          {"A difference of " + brief(state_.noise, 1) +
           ", as is left of 1 - 0.7 - 0.3, is rounding noise and counts as 0."});
    }
    std::move(builder_).build(initial);
  }

 private:
  using Commands = std::vector<const Program::Command*>;

  // An update with a positive probability, in the state at hand.
  struct Effect {
    double probability;
    Range assignments;
    Name at;
  };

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
    if (state_.work > next_poll_) {
      next_poll_ = state_.work + kWorkBetweenPolls;
      throw_if_stopped();
    }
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
        if (!std::isfinite(sum))
          fail(item.at,
               "this reward is not finite, or is a whole number to a negative power. Narrow its "
               "guard.");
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

  // Evaluates each update once, however many combinations it is a part of.
  void evaluate(const Program::Command& command, std::vector<Effect>& effects) {
    effects.clear();
    double sum = 0;
    for (const Program::Update& update : command.updates) {
      const double p = update.probability(state_);
      if (p < -tolerance::kNegativeProbability)
        fail(command.at, named(command) + " has a negative probability. Correct it.");
      if (p < 0) state_.noise = p;
      sum += p;
      if (!(p > 0)) continue;
      const int first = static_cast<int>(assignments_.size());
      for (const auto& [i, code] : update.assignments)
        assignments_.emplace_back(i, new_value(command, program_.variables[i], code));
      effects.push_back({p, {first, static_cast<int>(assignments_.size())}, command.at});
    }
    if (sums_to_one(sum)) return;
    const std::string fault =
        "the probabilities of " + named(command) + " sum to " + brief(sum, 10) + ".";
    if (!normalise_ || !(sum > 0) || !std::isfinite(sum)) {
      fail(command.at, fault + " Make them sum to 1, or have every distribution rescaled" +
                           on_command_line("--normalise") + ".");
    }
    for (Effect& effect : effects) effect.probability /= sum;
    if (std::exchange(model_.normalised, true)) return;
    model_.warnings.push_back(
        {"Rescaled distributions to sum to 1. In the state (" + id() + "), " + fault,
         syntax_.locate(command.at)});
  }

  int new_value(const Program::Command& command, const Program::Variable& variable,
                const Code& code) {
    const double value = code(state_);
    if (value >= variable.low && value <= variable.high && value == std::floor(value))
      return static_cast<int>(value);
    fail(command.at, named(command) + " sets " + quote(variable.name) + " to " +
                         format_double(value) + ", outside [" + std::to_string(variable.low) +
                         ".." + std::to_string(variable.high) +
                         "]. Widen the range, or narrow the guard.");
  }

  void apply(const Effect& effect) {
    for (const int a : effect.assignments) {
      const auto [i, value] = assignments_[a];
      if (std::exchange(assigned_[i], 1) != 0)
        fail(effect.at,
             quote(program_.variables[i].name) + " is updated twice in one step. Keep one update.");
      next_[i] = value;
    }
  }

  void undo(const Effect& effect) {
    for (const int a : effect.assignments) {
      const int i = assignments_[a].first;
      assigned_[i] = 0;
      next_[i] = state_.values[i];
    }
  }

  // From one combination to the next, only the updates that change are undone and applied.
  std::vector<Outcome> outcomes(const Commands& commands) {
    const std::size_t count = commands.size();
    assignments_.clear();
    if (effects_.size() < count) effects_.resize(count);
    for (std::size_t i = 0; i < count; ++i) evaluate(*commands[i], effects_[i]);
    next_ = state_.values;
    assigned_.assign(next_.size(), 0);
    picks_.assign(count, 0);
    std::vector<Outcome> found;
    for (std::size_t changed = count;;) {
      for (std::size_t i = 0; i < changed; ++i) apply(effects_[i][picks_[i]]);
      spend(50 + 2 * count + 2 * next_.size());
      double probability = 1;
      for (std::size_t i = 0; i < count; ++i) probability *= effects_[i][picks_[i]].probability;
      if (probability > 0) found.push_back({states_.insert(next_), probability});
      for (changed = 0;; picks_[changed++] = 0) {
        if (changed == count) return found;
        undo(effects_[changed][picks_[changed]]);
        if (++picks_[changed] < effects_[changed].size()) break;
      }
      ++changed;
    }
  }

  const Syntax& syntax_;
  const Program& program_;
  LoadedModel& model_;
  bool normalise_;
  std::int64_t next_poll_ = 0;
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
  std::vector<char> assigned_;
  std::vector<std::vector<Effect>> effects_;      // by command of one choice
  std::vector<std::size_t> picks_;                // by command: one of its effects
  std::vector<std::pair<int, int>> assignments_;  // variables and their new values
};

}  // namespace

void explore(const Syntax& syntax, const Program& program, const ModelText& input,
             LoadedModel& model) {
  Explorer(syntax, program, input, model).run();
}

}  // namespace winmp::prism
