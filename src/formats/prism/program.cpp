#include "formats/prism/program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/imported_names.hpp"

namespace winmp::prism {
namespace {

class Compiler {
 public:
  Compiler(const Syntax& syntax, const std::map<std::string, std::string>& constants)
      : syntax_(syntax), scope_(syntax, constants) {}

  Program run() && {
    const Range modules{0, static_cast<int>(syntax_.modules.size())};
    for (const Variable& variable : syntax_.globals) declare(variable, {}, -1);
    for (const int m : modules) {
      for (const Variable& variable : body(m).variables)
        declare(variable, syntax_.modules[m].renaming, m);
    }
    for (const int m : modules) add_commands(m);
    if (syntax_.initial) fix_initial_state(*syntax_.initial);
    for (const auto* list : {&syntax_.rewards, &syntax_.labels}) {
      for (const Rewards& rewards : *list) add_payoff(rewards);
    }
    program_.payoffs = payoff_names_for(program_.payoffs);
    for (const Constant& constant : syntax_.constants) {
      const double value = scope_.constant({constant.name}, constant.type);
      const bool hidden = std::find(program_.payoffs.begin(), program_.payoffs.end(),
                                    constant.name) != program_.payoffs.end();
      if (!hidden && std::isfinite(value)) program_.constants.emplace(constant.name, value);
    }
    return std::move(program_);
  }

 private:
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
    const Type type = variable.bounds.empty() ? Type::kBool : Type::kInt;
    const double low =
        type == Type::kBool ? 0 : scope_.constant(variable.bounds[0], type, renaming);
    const double high =
        type == Type::kBool ? 1 : scope_.constant(variable.bounds[1], type, renaming);
    const double initial =
        variable.initial ? scope_.constant(*variable.initial, type, renaming) : low;
    if (!(-2e9 <= low && low <= initial && initial <= high && high <= 2e9)) {
      syntax_.fail(name, "The range of " + quote(name) +
                             " must hold its initial value, and lie within 2e9 of 0. Correct it.");
    }
    scope_.add_variable(name, type);
    program_.variables.push_back({name, type, static_cast<int>(low), static_cast<int>(high),
                                  static_cast<int>(initial), owner});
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
      const std::size_t fresh = program_.actions.size();
      const std::size_t index =
          label.empty() ? fresh : labelled_.try_emplace(label, fresh).first->second;
      if (index == fresh)
        program_.actions.push_back({label, std::string(label.empty() ? own.name : label), {}});
      program_.actions[index].parties.push_back(std::move(commands));
    }
  }

  void fix_initial_state(const Expr& expr) {
    std::map<int, double> values;
    const Code whole = scope_.compile(expr, Type::kBool);
    bool plain = true;
    for (std::vector<const Code*> open{&whole}; plain && !open.empty();) {
      const Code& code = *open.back();
      open.pop_back();
      if (code.op == Code::Op::kAnd) {
        for (const Code& operand : code.operands) open.push_back(&operand);
        continue;
      }
      const bool equates = code.op == Code::Op::kEqual && code.operands[1].op == Code::Op::kNumber;
      const Code& subject = equates || code.op == Code::Op::kNot ? code.operands[0] : code;
      const double value = equates ? code.operands[1].number : code.op == Code::Op::kNot ? 0 : 1;
      plain = subject.op == Code::Op::kVariable && values.emplace(subject.variable, value).second &&
              value == std::floor(value) && value >= program_.variables[subject.variable].low &&
              value <= program_.variables[subject.variable].high;
    }
    if (!plain || values.size() != program_.variables.size()) {
      syntax_.fail(expr.token,
                   "Several initial states are not supported. Give every variable one value in its "
                   "range, as in x=0 & !b.");
    }
    for (const auto& [i, value] : values) program_.variables[i].initial = static_cast<int>(value);
  }

  void add_payoff(const Rewards& rewards) {
    program_.payoffs.emplace_back(rewards.name);
    std::vector<Program::Reward>& items = program_.rewards.emplace_back();
    for (const Reward& item : rewards.items) {
      if (item.action && !item.action->empty() && !labelled_.contains(*item.action)) {
        syntax_.fail(*item.action,
                     "No command has the action " + quote(*item.action) + ". Correct the name.");
      }
      items.push_back(
          {item.action, item.guard.token, scope_.compile(item.guard, Type::kBool),
           item.value ? scope_.compile(*item.value, Type::kDouble) : Code{Type::kInt, 1}});
    }
  }

  const Syntax& syntax_;
  Scope scope_;
  Program program_;
  std::map<Name, std::size_t> labelled_;
};

}  // namespace

Program compile(const Syntax& syntax, const std::map<std::string, std::string>& constants) {
  return Compiler(syntax, constants).run();
}

}  // namespace winmp::prism
