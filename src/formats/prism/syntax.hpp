// A model in the PRISM language as it is written. Every view points into the model's text.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/text.hpp"

namespace winmp::prism {

using Name = std::string_view;

enum class Type : std::uint8_t { kBool, kInt, kDouble };

// A literal, a name or a label in its quotes if it has no operands, else an operator or a function.
struct Expr {
  Name token;
  std::vector<Expr> operands{};
  int height = 1;
};

struct Constant {
  Name name;
  Type type;
  std::optional<Expr> value;
  Name text{};  // Of the value.
};

struct Variable {
  Name name;
  Type type = Type::kInt;
  std::vector<Expr> bounds{};  // None for a Boolean or a plain int.
  std::optional<Expr> initial{};
};

struct Update {
  std::optional<Expr> probability;
  std::vector<std::pair<Name, Expr>> assignments;
};

struct Command {
  Name at;
  Name action;
  Expr guard;
  std::vector<Update> updates;
};

using Renaming = std::map<Name, Name>;

inline Name renamed(const Renaming& renaming, Name name) {
  const auto found = renaming.find(name);
  return found == renaming.end() ? name : found->second;
}

struct Module {
  Name name;
  Name base{};  // Set for a renamed copy.
  Renaming renaming{};
  std::vector<Variable> variables{};
  std::vector<Command> commands{};
};

// A term of a "system" block.
struct Process {
  enum class Kind : std::uint8_t {
    kModule,
    kParallel,    // Two operands, which synchronise on the actions that both have.
    kRestricted,  // Two operands, which synchronise on the keys of `actions`.
    kRenamed,     // One operand. An action that is renamed to nothing is hidden.
  };
  Kind kind = Kind::kModule;
  Name module{};  // Or, in quotes, the name of another block.
  Renaming actions{};
  std::vector<Process> operands{};
};

struct System {
  Name name;  // In its quotes; empty if it has none.
  Process process;
};

struct Reward {
  std::optional<Name> action;  // Absent for a state reward.
  Expr guard;
  std::optional<Expr> value;  // Absent for a label, which pays 1.
};

struct Rewards {
  Name name;
  std::vector<Reward> items;
};

struct Syntax {
  std::string_view text;
  bool is_chain = false;
  std::vector<Constant> constants{};
  std::vector<std::pair<Name, Expr>> formulas{};
  std::vector<Variable> globals{};
  std::vector<Module> modules{};
  std::vector<Rewards> rewards{};
  std::vector<Rewards> labels{};
  std::optional<Expr> initial{};
  std::vector<System> systems{};

  [[nodiscard]] Location locate(Name at) const {
    return winmp::locate(text, at.data() - text.data(), at.size());
  }
  [[noreturn]] void fail(Name at, const std::string& message,
                         Error::Kind kind = Error::Kind::kInput) const {
    throw Error(kind, message, locate(at));
  }
};

// Whether the text starts, after comments, with a word that a PRISM model can start with.
bool is_prism(std::string_view text);

Syntax parse(std::string_view text);

}  // namespace winmp::prism
