#include "formats/load.hpp"

#include "formats/json/document.hpp"
#include "formats/json/mdp_reader.hpp"
#include "formats/listed/listed_model.hpp"
#include "formats/prism/program.hpp"
#include "formats/settings.hpp"
#include "formats/text.hpp"

namespace winmp {
namespace {

LoadedModel load_json(std::string_view text, const Overrides& overrides) {
  const JsonDocument document(text);
  const JsonValue root = document.root();
  if (root.find("jani-version")) {
    root.fail("This is a JANI model, which winmp does not read. Export it as DRN with Storm.");
  }
  if (root.find("strategy") || root.find("moves")) {
    root.fail("This is a result or a strategy, not a model. Give the model first.");
  }
  check_format_version(root);
  root.allow_keys({"payoffs", "vertices", "eval", "window", "memory", "constants", "initial",
                   "search", "version", "name", "description", "$schema"},
                  "the model");
  LoadedModel model;
  model.format = "json";
  if (const auto name = root.find("name")) model.name = name->text("\"name\"");
  if (const auto about = root.find("description"))
    model.description = about->text("\"description\"");
  model.problem.mdp = read_json_mdp(root);
  apply_settings(model, root, overrides);
  return model;
}

LoadedModel load_by_content(const ModelSource& source, const Overrides& overrides) {
  const std::string text = decode_text(source.bytes);
  if (text.find_first_not_of(" \t\n") == text.npos)
    throw input_error("The model is empty. Give one in JSON, the PRISM language or DRN.");
  const std::size_t start = skip_json_space(text, 0);
  if (text[start] == '{' || text[start] == '[') return load_json(text, overrides);
  LoadedModel model;
  if (prism::is_prism(text)) {
    model.format = "prism";
    const prism::Syntax syntax = prism::parse(text);
    prism::explore(syntax, prism::compile(syntax, overrides.constants), model);
  } else if (const bool drn = is_drn(text); drn || is_explicit(text)) {
    model.format = drn ? "drn" : "explicit";
    if (!overrides.constants.empty()) throw input_error("This format has no constants. Set none.");
    (drn ? read_drn(text) : read_explicit(text, source)).build_into(model);
  } else {
    throw input_error(
        text.compare(start, 3, "```") == 0
            ? "This is a Markdown code fence. Remove the lines with ```."
            : R"(This does not start like a model. JSON starts with "{", PRISM with mdp or dtmc, and DRN with @type.)",
        locate(text, start));
  }
  apply_settings(model, std::nullopt, overrides);
  return model;
}

}  // namespace

LoadedModel load_model(const ModelSource& source, const Overrides& overrides) {
  try {
    LoadedModel model = load_by_content(source, overrides);
    if (const auto doubt = encoding_doubt(source.bytes)) model.warnings.push_back({*doubt});
    return model;
  } catch (const UndefinedConstants&) {
    throw;
  } catch (const Error& error) {
    // A wrong guess can be the cause: a Shift-JIS letter may end in a backslash's byte.
    const auto doubt =
        error.kind == Error::Kind::kLimit ? std::nullopt : encoding_doubt(source.bytes);
    if (!doubt) throw;
    throw Error(error.kind, error.what() + (" " + *doubt), error.location);
  }
}

void require_objective(const LoadedModel& model) {
  const auto missing = [&](const std::string& key, const std::string& example) {
    return input_error("The model has no " + quote(key) + ". " +
                       (model.format == "json" ? "Add that key, or set it" : "Set it") + " (" +
                       example + " on the command line).");
  };
  const std::vector<std::string> payoffs = model.problem.mdp.payoff_names();
  if (model.eval.empty()) {
    throw missing("eval", "--eval " + quote(payoffs.empty() ? "0" : "-" + payoffs.front()));
  }
  if (!model.has_window) throw missing("window", "-d 10");
}

}  // namespace winmp
