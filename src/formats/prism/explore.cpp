// Builds the reachable states of a PRISM program, breadth first.
#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/imported_names.hpp"
#include "formats/listed_model.hpp"
#include "formats/prism/program.hpp"
#include "model/limits.hpp"
#include "model/tuple_set.hpp"

namespace winmp::prism {
namespace {

// Counted in guards and in words of states. It caps the time and the memory of exploration.
constexpr double kMostWork = 6e8;

class Explorer {
 public:
  Explorer(const Syntax& syntax, const Program& program)
      : syntax_(syntax),
        program_(program),
        builder_(program.payoffs),
        states_(program.variables.size()) {
    for (const Program::Variable& variable : program.variables) state_.push_back(variable.initial);
    states_.insert(state_);
  }

  void run(LoadedModel& model) && {
    std::vector<int> deadlocks;
    for (int v = 0; v < states_.size(); ++v) {
      state_.assign(states_[v].begin(), states_[v].end());
      builder_.add_vertex({id(), syntax_.is_chain ? VertexKind::kChance : VertexKind::kActions},
                          numbers(rewards({})));
      choices_.clear();
      for (const Program::Action& action : program_.actions) synchronise(action);
      if (choices_.empty()) {
        deadlocks.push_back(v);
        choices_.push_back({"deadlock", {}, {{v}}});
      }
      if (syntax_.is_chain) mix_choices();
      std::set<std::string> names;
      for (const Choice& choice : choices_)
        builder_.add_choice(choice.outcomes,
                            syntax_.is_chain ? "" : unique_name(choice.name, names),
                            numbers(choice.pay));
    }
    model.problem.mdp = std::move(builder_).build(0);
    model.constants = program_.constants;
    if (!deadlocks.empty())
      model.warnings.push_back(deadlock_warning(static_cast<int>(deadlocks.size()),
                                                model.problem.mdp.vertices[deadlocks[0]].id));
  }

 private:
  struct Choice {
    std::string name;
    std::vector<double> pay;
    std::vector<Outcome> outcomes;
  };
  using Commands = std::vector<const Program::Command*>;

  [[nodiscard]] std::string id() const {
    std::string text;
    for (std::size_t i = 0; i < state_.size(); ++i) {
      const Program::Variable& variable = program_.variables[i];
      text.append(i > 0 ? "," : "").append(variable.name).append("=");
      text += variable.type == Type::kInt ? std::to_string(state_[i])
              : state_[i] != 0            ? "true"
                                          : "false";
    }
    return text.empty() ? "state" : text;
  }

  [[noreturn]] void fail(Name at, const std::string& message) const {
    syntax_.fail(at, "In the state (" + id() + "), " + message);
  }

  void spend(double work) {
    work_ += work;
    if (work_ > kMostWork || states_.size() > limits::kVertices) {
      throw limit_error("The model is past the limit of exploration, at " +
                        std::to_string(states_.size()) +
                        " states. Use smaller constants or ranges.");
    }
  }

  static std::vector<Number> numbers(const std::vector<double>& values) {
    std::vector<Number> exact;
    for (const double value : values) exact.push_back(Number::from_double(value));
    return exact;
  }

  std::vector<double> rewards(std::optional<Name> action) {
    std::vector<double> sums;
    for (const std::vector<Program::Reward>& items : program_.rewards) {
      double& sum = sums.emplace_back();
      for (const Program::Reward& item : items) {
        if (item.action == action && item.guard(state_) != 0) sum += item.value(state_);
        if (!std::isfinite(sum)) fail(item.at, "this reward is not finite. Narrow its guard.");
      }
      spend(static_cast<double>(items.size()));
    }
    return sums;
  }

  // Steps through all combinations of one item from each list. False after the last.
  template <class Size>
  static bool next_combination(std::vector<std::size_t>& picks, Size size) {
    for (std::size_t i = 0; i < picks.size(); picks[i++] = 0) {
      if (++picks[i] < size(i)) return true;
    }
    return false;
  }

  void synchronise(const Program::Action& action) {
    std::vector<Commands> enabled;
    for (const std::vector<Program::Command>& party : action.parties) {
      Commands own;
      for (const Program::Command& command : party) {
        if (command.guard(state_) != 0) own.push_back(&command);
      }
      spend(static_cast<double>(party.size()));
      if (own.empty()) return;
      enabled.push_back(std::move(own));
    }
    std::vector<std::size_t> picks(enabled.size());
    do {
      Commands commands;
      for (std::size_t i = 0; i < picks.size(); ++i) commands.push_back(enabled[i][picks[i]]);
      choices_.push_back({action.name, rewards(action.label), outcomes(commands)});
    } while (next_combination(picks, [&](std::size_t i) { return enabled[i].size(); }));
  }

  std::vector<Outcome> outcomes(const Commands& commands) {
    for (const Program::Command* command : commands) {
      double sum = 0;
      for (const Program::Update& update : command->updates) {
        const double p = update.probability(state_);
        if (p < -1e-12) fail(command->at, "this command has a negative probability. Correct it.");
        sum += p;
      }
      if (!(std::abs(sum - 1) <= 1e-5))
        fail(command->at,
             "this command's probabilities sum to " + format_double(sum) + ". Make them sum to 1.");
    }
    std::vector<Outcome> found;
    std::vector<std::size_t> picks(commands.size());
    do {
      spend(40 + 4 * static_cast<double>(state_.size()));
      double probability = 1;
      for (std::size_t i = 0; i < picks.size(); ++i)
        probability *= std::max(0.0, commands[i]->updates[picks[i]].probability(state_));
      if (probability == 0) continue;
      next_ = state_;
      assigned_.assign(state_.size(), false);
      for (std::size_t i = 0; i < picks.size(); ++i)
        apply(commands[i]->updates[picks[i]], commands[i]->at);
      found.push_back({states_.insert(next_), probability});
    } while (next_combination(picks, [&](std::size_t i) { return commands[i]->updates.size(); }));
    return found;
  }

  void apply(const Program::Update& update, Name at) {
    for (const auto& [i, code] : update.assignments) {
      const Program::Variable& variable = program_.variables[i];
      const double value = code(state_);
      if (!(value >= variable.low && value <= variable.high && value == std::floor(value))) {
        fail(at, "this command sets " + quote(variable.name) + " to " + format_double(value) +
                     ", outside [" + std::to_string(variable.low) + ".." +
                     std::to_string(variable.high) + "]. Widen the range, or narrow the guard.");
      }
      if (assigned_[i])
        fail(at, quote(variable.name) + " is updated twice in one step. Keep one update.");
      assigned_[i] = true;
      next_[i] = static_cast<int>(value);
    }
  }

  // A dtmc picks one of its enabled commands uniformly.
  void mix_choices() {
    Choice mixed{"", choices_[0].pay, {}};
    for (const Choice& choice : choices_) {
      if (choice.pay != mixed.pay) {
        throw input_error(
            "In the state (" + id() +
            "), the dtmc picks at random between commands with different action rewards, "
            "which one step cannot represent. Use state rewards, or make the guards exclusive.");
      }
      for (const auto [to, p] : choice.outcomes)
        mixed.outcomes.push_back({to, p / static_cast<double>(choices_.size())});
    }
    choices_ = {std::move(mixed)};
  }

  const Syntax& syntax_;
  const Program& program_;
  MdpBuilder builder_;
  TupleSet<int> states_;
  std::vector<int> state_;
  std::vector<int> next_;
  std::vector<bool> assigned_;
  std::vector<Choice> choices_;
  double work_ = 0;
};

}  // namespace

void explore(const Syntax& syntax, const Program& program, LoadedModel& model) {
  Explorer(syntax, program).run(model);
}

}  // namespace winmp::prism
