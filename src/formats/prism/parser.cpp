// The declarations of a PRISM model.
#include <utility>

#include "formats/building/import_builder.hpp"
#include "formats/prism/tokens.hpp"

namespace winmp::prism {
namespace {

constexpr std::string_view kTypes = " mdp nondeterministic dtmc probabilistic ";
constexpr std::string_view kRefused =
    " ctmc stochastic ctmdp pomdp pta popta smg csg tptg lts ma imdp idtmc ipomdp player "
    "observable observables ";

class Parser {
 public:
  explicit Parser(std::string_view text) : syntax_{text}, tokens_(syntax_) {}

  Syntax parse() && {
    while (!tokens_.peek().empty()) declaration();
    if (syntax_.modules.empty()) tokens_.unexpected("a module");
    return std::move(syntax_);
  }

 private:
  Expr until(Name end) {
    Expr value = parse_expression(tokens_);
    tokens_.expect(end);
    return value;
  }

  std::optional<Expr> after(Name token) {
    return tokens_.take(token) ? std::optional(parse_expression(tokens_)) : std::nullopt;
  }

  void declaration() {
    const Name first = tokens_.peek();
    if (among(first, kRefused)) tokens_.fail(unsupported_type(first));
    if (first == "init" && syntax_.initial)
      tokens_.fail(R"(This is a second "init" block. Keep one.)");
    if (among(first, kTypes)) {
      syntax_.is_chain = among(tokens_.advance(), " dtmc probabilistic ");
      if (is_number(tokens_.peek()))
        tokens_.fail("This is Storm's explicit format, which is not supported. Export it as DRN.");
    } else if (among(first, " const rate prob ")) {
      constant();
    } else if (tokens_.take("formula")) {
      const Name name = tokens_.name();
      tokens_.expect("=");
      syntax_.formulas.emplace_back(name, until(";"));
    } else if (tokens_.take("label")) {
      const Name name = tokens_.quoted();
      tokens_.expect("=");
      syntax_.labels.push_back({name, {{{}, until(";"), {}}}});
    } else if (tokens_.take("global")) {
      syntax_.globals.push_back(variable());
    } else if (tokens_.take("init")) {
      syntax_.initial = until("endinit");
    } else if (tokens_.take("system")) {
      system(first);
    } else if (tokens_.take("module")) {
      syntax_.modules.push_back(tokens_.peek(1) == "=" ? copied_module() : written_module());
    } else if (tokens_.take("rewards")) {
      syntax_.rewards.push_back(rewards());
    } else {
      tokens_.unexpected("const, formula, label, global, module or rewards");
    }
  }

  // A quoted word is the block's name, unless it is the use of another block.
  void system(Name at) {
    const Name second = tokens_.peek(1);
    const bool named = tokens_.peek().starts_with('"') && second != "endsystem" &&
                       (second == "(" || second.starts_with('"') || is_identifier(second));
    const Name name = named ? tokens_.advance() : Name{};
    for (const System& other : syntax_.systems) {
      if (other.name == name)
        syntax_.fail(at, R"(This is a second "system" block of its name. Keep one.)");
    }
    tokens_.check_depth(static_cast<int>(syntax_.systems.size()));
    syntax_.systems.push_back({name, parse_process(tokens_)});
    tokens_.expect("endsystem");
  }

  void constant() {
    Type type = tokens_.advance() == "const" ? Type::kInt : Type::kDouble;
    if (among(tokens_.peek(), " int double bool rate prob ") && is_identifier(tokens_.peek(1))) {
      const Name word = tokens_.advance();
      type = word == "int" ? Type::kInt : word == "bool" ? Type::kBool : Type::kDouble;
    }
    const Name name = tokens_.name();
    const char* const begin = tokens_.peek(1).data();
    Constant& own = syntax_.constants.emplace_back(Constant{name, type, after("=")});
    if (own.value) own.text = {begin, static_cast<std::size_t>(tokens_.peek().data() - begin)};
    tokens_.expect(";");
  }

  Variable variable() {
    Variable own{tokens_.name()};
    tokens_.expect(":");
    if (tokens_.take("[")) {
      own.bounds = {until(".."), until("]")};
    } else if (tokens_.take("bool")) {
      own.type = Type::kBool;
    } else if (!tokens_.take("int")) {
      tokens_.unexpected("bool, int or a range such as [0..5] (clocks are not supported)");
    }
    own.initial = after("init");
    tokens_.expect(";");
    return own;
  }

  Name action() {
    tokens_.expect("[");
    const Name name = tokens_.peek() == "]" ? Name{} : tokens_.name();
    tokens_.expect("]");
    return name;
  }

  Module copied_module() {
    Module own{tokens_.name()};
    tokens_.expect("=");
    own.base = tokens_.name();
    tokens_.expect("[");
    do {
      const Name from = tokens_.name();
      tokens_.expect("=");
      if (!own.renaming.emplace(from, tokens_.name()).second)
        syntax_.fail(from, quote(from) + " is renamed twice. Keep one.");
    } while (tokens_.take(","));
    tokens_.expect("]");
    tokens_.expect("endmodule");
    return own;
  }

  Module written_module() {
    Module own{tokens_.name()};
    while (!tokens_.take("endmodule")) {
      if (tokens_.peek() != "[") {
        if (tokens_.peek(1) != ":") tokens_.unexpected("a variable, a command or endmodule");
        own.variables.push_back(variable());
        continue;
      }
      Command command{tokens_.peek(), action(), until("->"), {}};
      do {
        command.updates.push_back(update());
      } while (tokens_.take("+"));
      // An error then underlines the whole command.
      command.at = {command.at.data(),
                    static_cast<std::size_t>(tokens_.peek().data() - command.at.data())};
      tokens_.expect(";");
      own.commands.push_back(std::move(command));
    }
    return own;
  }

  Update update() {
    Update own;
    if (tokens_.peek() == "[")
      tokens_.fail("Interval probabilities are not supported. Choose one value.");
    const bool assigns = tokens_.peek() == "(" && among(tokens_.peek(2), " ' ’ ′ ");
    if (!assigns && tokens_.peek() != "true") own.probability = until(":");
    if (tokens_.take("true")) return own;
    do {
      tokens_.expect("(");
      const Name target = tokens_.name();
      tokens_.expect("'");
      tokens_.expect("=");
      own.assignments.emplace_back(target, until(")"));
    } while (tokens_.take("&"));
    return own;
  }

  Rewards rewards() {
    // A quoted word is the structure's name, unless it is a label that starts a guard.
    const bool named = tokens_.peek().starts_with('"') && !among(tokens_.peek(1), " : & | ");
    Rewards own{named ? tokens_.quoted() : Name{}, {}};
    while (!tokens_.take("endrewards")) {
      own.items.push_back(
          {tokens_.peek() == "[" ? std::optional(action()) : std::nullopt, until(":"), until(";")});
    }
    return own;
  }

  Syntax syntax_;
  Tokens tokens_;
};

}  // namespace

bool is_prism(std::string_view text) {
  const Name first = first_token(text);
  return among(first, kTypes) || among(first, kRefused) ||
         among(first, " const rate prob formula label global init system module rewards ");
}

Syntax parse(std::string_view text) { return Parser(text).parse(); }

}  // namespace winmp::prism
