// The PRISM language as a format: parses, compiles and explores a model.
#include "formats/building/import_builder.hpp"
#include "formats/prism/program.hpp"
#include "formats/prism/scope.hpp"
#include "formats/prism/shift.hpp"
#include "settings/settings.hpp"

namespace winmp {
namespace prism {
namespace {

using Given = std::map<std::string, std::string>;

// The user's constants, and those to which the result gave another value than the model would.
// One that the result only derived from others stays derived.
Given given_constants(const Syntax& syntax, const Overrides& overrides, LoadedModel& model) {
  Given given = overrides.constants;
  const Constants& results = overrides.result.constants;
  if (results.empty()) return given;
  Given then = given;
  for (const Constant& constant : syntax.constants) {
    const auto found = results.find(constant.name);
    if (found == results.end()) continue;
    then[found->first] = constant.type != Type::kBool ? format_double(found->second)
                         : found->second != 0         ? "true"
                                                      : "false";
  }
  Scope scope(syntax, then);
  for (const Constant& constant : syntax.constants) {
    const auto found = results.find(constant.name);
    if (found == results.end() || given.contains(found->first)) continue;
    const std::string& name = found->first;
    if (constant.value) {
      if (scope.constant(*constant.value, constant.type) == found->second) continue;
      model.warnings.push_back(
          result_holds("constant " + quote(name), then[name], std::string(constant.text)));
    }
    given[name] = then[name];
  }
  return given;
}

void read(const ModelText& input, LoadedModel& model) {
  const Syntax syntax = parse(input.text);
  Given given = given_constants(syntax, input.overrides, model);
  for (const Constant& constant : syntax.constants) {
    if (!constant.name.starts_with(kShiftPrefix) || !given.emplace(constant.name, "0").second)
      continue;
    model.warnings.push_back(
        {"This shift is for PRISM, which takes no negative rewards. It is 0 here, "
         "so that the payoff is what it was before the export.",
         syntax.locate(constant.name)});
  }
  explore(syntax, compile(syntax, given, model), input, model);
  apply_overrides(input, model);
}

}  // namespace
}  // namespace prism

Reader prism_reader() {
  return {"prism",
          "PRISM language",
          {".prism", ".nm", ".pm"},
          [](const ModelText& input) { return prism::is_prism(input.text); },
          prism::read};
}

}  // namespace winmp
