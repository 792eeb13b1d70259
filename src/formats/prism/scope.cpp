#include "formats/prism/scope.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "formats/load.hpp"
#include "formats/prism/tokens.hpp"
#include "model/limits.hpp"

namespace winmp::prism {
namespace {

using Op = Code::Op;

// Operands are b(ool), i(nt), n(umber), or all of the s(ame) kind. A result is one of the first
// two, d(ouble), or as w(ide) as the operands. An arity of 0 is any.
struct Signature {
  std::string_view token;
  std::size_t arity;
  Op op;
  char operands;
  char result;
};

const std::vector<Signature>& signatures() {
  // clang-format off
  static const std::vector<Signature> all = {
      {"?", 3, Op::kIf, 's', 'w'}, {"=>", 2, Op::kImplies, 'b', 'b'}, {"<=>", 2, Op::kEqual, 'b', 'b'},
      {"|", 0, Op::kOr, 'b', 'b'}, {"&", 0, Op::kAnd, 'b', 'b'}, {"!", 1, Op::kNot, 'b', 'b'},
      {"=", 2, Op::kEqual, 's', 'b'}, {"!=", 2, Op::kNotEqual, 's', 'b'},
      {"<", 2, Op::kLess, 'n', 'b'}, {"<=", 2, Op::kLessEqual, 'n', 'b'},
      {">", 2, Op::kGreater, 'n', 'b'}, {">=", 2, Op::kGreaterEqual, 'n', 'b'},
      {"+", 0, Op::kAdd, 'n', 'w'}, {"-", 2, Op::kSubtract, 'n', 'w'}, {"-", 1, Op::kNegate, 'n', 'w'},
      {"*", 0, Op::kMultiply, 'n', 'w'}, {"/", 2, Op::kDivide, 'n', 'd'},
      {"^", 2, Op::kPower, 'n', 'w'}, {"pow", 2, Op::kPower, 'n', 'w'},
      {"min", 0, Op::kMin, 'n', 'w'}, {"max", 0, Op::kMax, 'n', 'w'},
      {"floor", 1, Op::kFloor, 'n', 'i'}, {"ceil", 1, Op::kCeil, 'n', 'i'},
      {"round", 1, Op::kRound, 'n', 'i'}, {"mod", 2, Op::kModulo, 'i', 'i'}, {"log", 2, Op::kLog, 'n', 'd'}};
  // clang-format on
  return all;
}

std::string describe(Type type) {
  return type == Type::kBool ? "true or false" : type == Type::kInt ? "a whole number" : "a number";
}

double given_value(const Constant& constant, const std::string& text) {
  const std::optional<Number> number = Number::parse(text);
  if (constant.type == Type::kBool && (text == "true" || text == "false"))
    return text == "true" ? 1 : 0;
  if (constant.type == Type::kBool || !number ||
      (constant.type == Type::kInt && std::floor(number->to_double()) != number->to_double())) {
    throw SettingError(
        input_error("Found " + quote(text) + " for the constant " + quote(constant.name) +
                    ". Give " + describe(constant.type) + "."),
        {"constants", -1, std::string(constant.name)});
  }
  return with_all_digits(text, *number);
}

}  // namespace

Scope::Scope(const Syntax& syntax, const std::map<std::string, std::string>& given)
    : syntax_(syntax) {
  std::vector<std::string> undefined;
  for (const Constant& constant : syntax.constants) {
    declare(constant.name);
    constants_[constant.name] = &constant;
    if (const auto found = given.find(names_.back()); found != given.end()) {
      known_[constant.name] = {constant.type, given_value(constant, found->second)};
    } else if (!constant.value) {
      undefined.push_back(names_.back());
    }
  }
  for (const auto& entry : given) {
    if (!constants_.contains(entry.first))
      throw SettingError(input_error("The model has no constant " + quote(entry.first) + ". " +
                                     suggest(entry.first, names_)),
                         {"constants", -1, entry.first});
  }
  if (!undefined.empty()) {
    std::string example;
    for (const std::string& name : undefined)
      example += (example.empty() ? "" : ",") + name + "=...";
    const Name first = constants_[undefined[0]]->name;
    throw UndefinedConstants(input_error("The model leaves constants undefined. Give each a value" +
                                             on_command_line("--const " + example) + ".",
                                         syntax.locate(first)),
                             undefined);
  }
  for (const auto& [name, expr] : syntax.formulas) {
    declare(name);
    formulas_[name] = &expr;
  }
  for (const Rewards& label : syntax.labels) labels_[label.name] = &label.items[0].guard;
}

void Scope::declare(Name name) {
  if (known_.contains(name) || constants_.contains(name) || formulas_.contains(name)) {
    syntax_.fail(name, "The name " + quote(name) + " is declared twice. Rename one.");
  }
  names_.emplace_back(name);
}

int Scope::add_variable(Name name, Type type) {
  declare(name);
  known_[name] = {type, 0, Op::kVariable, variables_};
  return variables_++;
}

int Scope::variable(Name name) const {
  const auto found = known_.find(name);
  if (found == known_.end() || found->second.op != Op::kVariable)
    syntax_.fail(name, quote(name) + " is not a variable. Declare it as one.");
  return found->second.variable;
}

Code Scope::resolve(Name name, const Renaming& renaming) {
  if (name == "true" || name == "false") return {Type::kBool, name == "true" ? 1.0 : 0.0};
  if (name.starts_with('"')) {
    const auto label = labels_.find(name.substr(1, name.size() - 2));
    if (label == labels_.end()) syntax_.fail(name, "There is no such label. Declare it.");
    return any(*label->second, {});
  }
  if (is_number(name)) {
    if (!Number::parse(name))
      syntax_.fail(name, quote(name) + " is not a usable number. Write one like 0.5.");
    return {name.find_first_of(".eE") == Name::npos ? Type::kInt : Type::kDouble,
            std::strtod(std::string(name).c_str(), nullptr)};
  }
  if (const auto formula = formulas_.find(name); formula != formulas_.end())
    return any(*formula->second, renaming);
  name = renamed(renaming, name);
  if (const auto found = known_.find(name); found != known_.end()) return found->second;
  const auto found = constants_.find(name);
  if (found == constants_.end())
    syntax_.fail(name, "Unknown name " + quote(name) + ". " + suggest(name, names_));
  const Constant& own = *found->second;
  return known_[name] = {own.type, constant(*own.value, own.type)};
}

Code Scope::operation(const Expr& expr, const Renaming& renaming) {
  const auto signature =
      std::find_if(signatures().begin(), signatures().end(), [&](const Signature& s) {
        return s.token == expr.token && (s.arity == expr.operands.size() || s.arity == 0);
      });
  if (signature == signatures().end()) {
    syntax_.fail(expr.token, "No function " + quote(expr.token) +
                                 " takes that many arguments. There are min, max, floor, ceil, "
                                 "round, pow, mod and log.");
  }
  Code code{Type::kBool, 0, signature->op};
  Type narrowest = Type::kDouble;
  for (const Expr& operand : expr.operands) {
    const bool is_test = code.op == Op::kIf && code.operands.empty();
    const char kind = is_test ? 'b' : signature->operands;
    code.operands.push_back(kind == 's' ? any(operand, renaming)
                                        : compile(operand,
                                                  kind == 'b'   ? Type::kBool
                                                  : kind == 'i' ? Type::kInt
                                                                : Type::kDouble,
                                                  renaming));
    if (is_test) continue;
    code.type = std::max(code.type, code.operands.back().type);
    narrowest = std::min(narrowest, code.operands.back().type);
  }
  if (narrowest == Type::kBool && code.type != Type::kBool)
    syntax_.fail(expr.token,
                 "This mixes a truth value with a number. Convert it, as in b ? 1 : 0.");
  if (signature->result != 'w')
    code.type = signature->result == 'b'   ? Type::kBool
                : signature->result == 'i' ? Type::kInt
                                           : Type::kDouble;
  const bool fixed = std::all_of(code.operands.begin(), code.operands.end(),
                                 [](const Code& c) { return c.op == Op::kNumber; });
  if (code.op == Op::kPower && code.type == Type::kInt && code.operands[1].op == Op::kNumber &&
      code.operands[1].number < 0) {
    syntax_.fail(expr.token,
                 "A whole number has no negative power. Write the base as a double, such as 2.0.");
  }
  return fixed ? Code{code.type, code(folding_)} : std::move(code);
}

Code Scope::any(const Expr& expr, const Renaming& renaming) {
  if (++depth_ > limits::kPrismDepth || ++nodes_ > limits::kPrismNodes) {
    syntax_.fail(
        expr.token,
        "This expands too far. Check that no formula, label or constant is defined by itself.",
        Error::Kind::kLimit);
  }
  Code code = expr.operands.empty() ? resolve(expr.token, renaming) : operation(expr, renaming);
  --depth_;
  return code;
}

Code Scope::compile(const Expr& expr, Type wanted, const Renaming& renaming) {
  Code code = any(expr, renaming);
  if (code.type != wanted && !(code.type == Type::kInt && wanted == Type::kDouble)) {
    syntax_.fail(expr.token, "This has the wrong type. Make it " + describe(wanted) + ".");
  }
  return code;
}

double Scope::constant(const Expr& expr, Type wanted, const Renaming& renaming) {
  const Code code = compile(expr, wanted, renaming);
  if (code.op != Op::kNumber)
    syntax_.fail(expr.token, "This must be constant. Remove the variables from it.");
  return code.number;
}

}  // namespace winmp::prism
