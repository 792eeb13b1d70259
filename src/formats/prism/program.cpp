#include "formats/prism/program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <utility>

#include "formats/building/names.hpp"
#include "formats/prism/scope.hpp"
#include "formats/prism/tokens.hpp"

namespace winmp::prism {
namespace {

constexpr double kLargestValue = std::numeric_limits<int>::max() - 1;

bool uses_names(const Expr& expr) {
  if (expr.operands.empty()) return is_identifier(expr.token) && !among(expr.token, " true false ");
  return std::any_of(expr.operands.begin(), expr.operands.end(), uses_names);
}

class Compiler {
 public:
  Compiler(const Syntax& syntax, const std::map<std::string, std::string>& constants,
           LoadedModel& model)
      : syntax_(syntax), given_(constants), model_(model), scope_(syntax, constants) {}

  Program run() && {
    const Range modules{0, static_cast<int>(syntax_.modules.size())};
    for (const Variable& variable : syntax_.globals) declare(variable, {}, -1);
    for (const int m : modules) {
      refuse_renamed_formulas(syntax_.modules[m]);
      for (const Variable& variable : body(m).variables)
        declare(variable, syntax_.modules[m].renaming, m);
    }
    for (const int m : modules) add_commands(m);
    program_.actions = compose(syntax_, program_.parties);
    for (const Action& action : program_.actions) labels_.insert(action.label);
    if (syntax_.initial)
      program_.initial = initial_states(syntax_, scope_.compile(*syntax_.initial, Type::kBool),
                                        program_.variables);
    std::vector<PayoffSource> sources;
    for (const auto* list : {&syntax_.rewards, &syntax_.labels}) {
      for (const Rewards& rewards : *list) {
        add_payoff(rewards);
        sources.push_back({std::string(rewards.name), list == &syntax_.labels});
      }
    }
    program_.payoffs = payoff_names_for(sources, model_.warnings);
    for (const Constant& constant : syntax_.constants) record(constant);
    program_.noise = scope_.noise();
    return std::move(program_);
  }

 private:
  // PRISM expands formulas before it renames, and so has no meaning for such a renaming.
  void refuse_renamed_formulas(const Module& module) const {
    for (const auto& [from, to] : module.renaming) {
      for (const Name name : {from, to}) {
        if (!scope_.is_formula(name)) continue;
        syntax_.fail(name, "The formula " + quote(name) +
                               " cannot be used in a renaming. Make it a constant, or rename the "
                               "names inside it.");
      }
    }
  }

  void record(const Constant& constant) {
    const double value = scope_.constant({constant.name}, constant.type);
    if (!std::isfinite(value)) return;
    using Kind = DeclaredConstant::Type;
    DeclaredConstant own{std::string(constant.name),
                         constant.type == Type::kBool  ? Kind::kBool
                         : constant.type == Type::kInt ? Kind::kInt
                                                       : Kind::kNumber,
                         value};
    if (constant.value) {
      own.own_text = constant.text.substr(0, constant.text.find_last_not_of(" \t\n") + 1);
      own.derived = uses_names(*constant.value);
    }
    own.text = given_.contains(own.name) ? given_.at(own.name) : own.own_text.value_or("");
    if (model_.declared.size() < DeclaredConstant::kMostLocated)
      own.location = syntax_.locate(constant.name);
    model_.declared.push_back(std::move(own));
    const std::vector<std::string>& payoffs = program_.payoffs;
    if (std::find(payoffs.begin(), payoffs.end(), constant.name) == payoffs.end())
      model_.constants.emplace(constant.name, value);
  }

  [[nodiscard]] const Module& body(int m) const {
    const Module& own = syntax_.modules[m];
    if (own.base.empty()) return own;
    for (const Module& other : syntax_.modules) {
      if (other.name == own.base && other.base.empty()) return other;
    }
    syntax_.fail(own.base, "There is no module " + quote(own.base) +
                               " to copy. Name one that is written out.");
  }

  void declare(const Variable& variable, const Renaming& renaming, int owner) {
    const Name name = renamed(renaming, variable.name);
    const Type type = variable.type;
    const bool bounded = !variable.bounds.empty();
    const auto bound = [&](int i, double otherwise) {
      return bounded ? scope_.constant(variable.bounds[i], type, renaming) : otherwise;
    };
    const double low = bound(0, type == Type::kBool ? 0 : -kLargestValue);
    const double high = bound(1, type == Type::kBool ? 1 : kLargestValue);
    const double initial =
        variable.initial ? scope_.constant(*variable.initial, type, renaming) : bound(0, 0);
    if (variable.initial && syntax_.initial)
      syntax_.fail(name, quote(name) + " has an initial value besides the init block. Keep one.");
    if (!(-kLargestValue <= low && low <= initial && initial <= high && high <= kLargestValue)) {
      syntax_.fail(name, "The range of " + quote(name) +
                             " must hold its initial value, and fit in 32 bits. Correct it.");
    }
    scope_.add_variable(name, type);
    program_.variables.push_back(
        {name, type, static_cast<int>(low), static_cast<int>(high), owner});
    program_.initial.push_back(static_cast<int>(initial));
  }

  Program::Update compile(const Update& update, int m) {
    const Renaming& renaming = syntax_.modules[m].renaming;
    Program::Update result{update.probability
                               ? scope_.compile(*update.probability, Type::kDouble, renaming)
                               : Code{Type::kInt, 1},
                           {}};
    for (const auto& [name, value] : update.assignments) {
      const int i = scope_.variable(renamed(renaming, name));
      const Program::Variable& variable = program_.variables[i];
      if (variable.owner >= 0 && variable.owner != m)
        syntax_.fail(name, quote(variable.name) +
                               " belongs to another module. Update it there, or make it global.");
      result.assignments.emplace_back(i, scope_.compile(value, variable.type, renaming));
    }
    return result;
  }

  void add_commands(int m) {
    const Module& own = syntax_.modules[m];
    std::map<Name, std::vector<Program::Command>> by_label;
    for (const Command& command : body(m).commands) {
      Program::Command compiled{
          command.at, scope_.compile(command.guard, Type::kBool, own.renaming), {}};
      for (const Update& update : command.updates) compiled.updates.push_back(compile(update, m));
      by_label[renamed(own.renaming, command.action)].push_back(std::move(compiled));
    }
    for (auto& [label, commands] : by_label) {
      program_.parties.push_back({m, label});
      program_.commands.push_back(std::move(commands));
    }
  }

  void add_payoff(const Rewards& rewards) {
    std::vector<Program::Reward>& items = program_.rewards.emplace_back();
    for (const Reward& item : rewards.items) {
      if (item.action && !item.action->empty() && labels_.insert(*item.action).second &&
          model_.warnings.size() < 10) {
        model_.warnings.push_back(
            {"No step has the action " + quote(*item.action) + ", so its reward is never paid.",
             syntax_.locate(*item.action)});
      }
      items.push_back(
          {item.action, item.guard.token, scope_.compile(item.guard, Type::kBool),
           item.value ? scope_.compile(*item.value, Type::kDouble) : Code{Type::kInt, 1}});
    }
  }

  const Syntax& syntax_;
  const std::map<std::string, std::string>& given_;
  LoadedModel& model_;
  Scope scope_;
  Program program_;
  std::set<Name> labels_;  // Of the actions.
};

}  // namespace

Program compile(const Syntax& syntax, const std::map<std::string, std::string>& constants,
                LoadedModel& model) {
  return Compiler(syntax, constants, model).run();
}

}  // namespace winmp::prism
