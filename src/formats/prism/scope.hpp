// Resolves names and checks types, which turns PRISM expressions into code over a state.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/prism/code.hpp"

namespace winmp::prism {

class Scope {
 public:
  // Throws UndefinedConstants unless `given` has the constants that the model leaves open.
  Scope(const Syntax& syntax, const std::map<std::string, std::string>& given);

  [[nodiscard]] bool is_formula(Name name) const { return formulas_.contains(name); }
  // As State::noise, of the expressions that were constant.
  [[nodiscard]] double noise() const { return folding_.noise; }

  // Returns the variable's place in a state.
  int add_variable(Name name, Type type);
  [[nodiscard]] int variable(Name name) const;

  // Formulas are expanded before names are renamed; labels are not renamed at all.
  Code compile(const Expr& expr, Type wanted, const Renaming& renaming = {});
  double constant(const Expr& expr, Type wanted, const Renaming& renaming = {});

 private:
  void declare(Name name);
  Code resolve(Name name, const Renaming& renaming);
  Code operation(const Expr& expr, const Renaming& renaming);
  Code any(const Expr& expr, const Renaming& renaming);

  const Syntax& syntax_;
  std::vector<std::string> names_;
  std::map<Name, Code> known_;
  std::map<Name, const Constant*> constants_;
  std::map<Name, const Expr*> formulas_;
  std::map<Name, const Expr*> labels_;
  State folding_;
  int variables_ = 0;
  int depth_ = 0;
  int nodes_ = 0;
};

}  // namespace winmp::prism
