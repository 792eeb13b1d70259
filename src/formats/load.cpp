#include "formats/load.hpp"

#include <algorithm>

#include "formats/reader.hpp"
#include "formats/text.hpp"

namespace winmp {
namespace {

// Files that people mistake for models that winmp reads, by their first bytes.
void refuse_archives(const ModelSource& source) {
  using std::string_view_literals::operator""sv;
  const std::string_view bytes = source.bytes;
  constexpr std::size_t kTarMark = 257;
  const bool is_tar = bytes.size() > kTarMark && bytes.substr(kTarMark).starts_with("ustar") &&
                      bytes[kTarMark - 1] == 0;
  const bool is_packed = bytes.starts_with("\x1F\x8B") || bytes.starts_with(
                                                              "\xFD"
                                                              "7zXZ\0"sv);
  if (is_tar || is_packed) {
    const bool is_umb = source.name.find(".umb") != std::string::npos ||
                        (is_tar && bytes.find("index.json") != bytes.npos);
    throw input_error(std::string(is_umb ? "This is a UMB file, which winmp does not read. Export"
                                         : "This is an archive. Unpack it. If it is a UMB file, "
                                           "which winmp does not read, export") +
                      " the model as DRN with Storm (--exportbuild model.drn), or as explicit "
                      "files with PRISM (-exportmodel model.all).");
  }
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw input_error(
        "This is a workbook or an archive. Save a sheet as CSV, and write NumPy's arrays as JSON: "
        R"({"P": P.tolist(), "R": R.tolist()}.)");
  }
  if (bytes.starts_with("\x93NUMPY")) {
    throw input_error(
        R"(This is a NumPy file. Write the arrays as JSON: {"P": P.tolist(), "R": R.tolist()}.)");
  }
}

[[noreturn]] void refuse_unknown(std::string_view text) {
  const std::size_t start = skip_json_space(text, 0);
  throw input_error(
      text.substr(start).starts_with("```")
          ? "This is a Markdown code fence. Remove the lines with ```."
          : R"(This does not start like a model. JSON starts with "{", PRISM with mdp or dtmc, DRN )"
            "with @type, and a table with the columns state, action, next_state and probability.",
      locate(text, start));
}

// Cassandra's format, and the XML of POMDPX.
void refuse_pomdp(std::string_view text) {
  const std::string_view head = text.substr(0, 100'000);
  if ((head.find("\nobservations:") == head.npos || head.find("states:") == head.npos) &&
      head.find("<pomdpx") == head.npos) {
    return;
  }
  throw input_error(
      "This is a POMDP file, which winmp does not read: its strategies see the state. To solve the "
      "underlying MDP, write the transitions as a table or as arrays.");
}

const Reader& reader_for(const ModelText& input) {
  std::vector<std::string> names;
  const std::optional<std::string>& format = input.overrides.format;
  if (!format && !input.is_bracketed()) refuse_pomdp(input.text);
  for (const Reader& reader : reader_table()) {
    if (format ? reader.name == *format : reader.recognises(input)) return reader;
    names.emplace_back(reader.name);
  }
  if (!format) refuse_unknown(input.text);
  throw SettingError(
      input_error("Unknown model format " + quote(*format) + ". " + suggest(*format, names)),
      {"format"});
}

LoadedModel load_text(const ModelSource& source, const Overrides& overrides) {
  const std::string text = decode_text(source.bytes);
  if (text.find_first_not_of(" \t\n") == text.npos)
    throw input_error("The model is empty. Give one in JSON, in the PRISM language or as a table.");
  const ModelText input(text, source, overrides);
  const Reader& reader = reader_for(input);
  LoadedModel model;
  model.format = reader.name;
  reader.read(input, model);
  return model;
}

}  // namespace

LoadedModel load_model(const ModelSource& source, const Overrides& overrides) {
  refuse_archives(source);
  if (source.progress) source.progress(0);
  try {
    LoadedModel model = load_text(source, overrides);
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
  if (model.has_objective()) return;
  const bool lacks_eval = model.eval.empty() && model.problem.requirements.empty();
  const std::string key = lacks_eval ? "eval" : "window";
  throw SettingError(
      input_error("The model has no " + quote(key) + ". " +
                  (model.format == "json" ? "Add that key, or set it" : "Set it") +
                  on_command_line(lacks_eval ? "--eval " + quote(suggested_eval(model.problem.mdp))
                                             : "-d " + std::to_string(kSuggestedWindow)) +
                  "."),
      {key});
}

std::string suggested_eval(const Mdp& mdp) {
  for (const Payoff& payoff : mdp.payoffs) {
    if (!Expression::is_name(payoff.name)) continue;
    const std::string name = lower_case(payoff.name);
    const auto has = [&](std::string_view word) { return name.find(word) != name.npos; };
    return (has("cost") || has("loss") || has("penalty") ? "" : "-") + payoff.name;
  }
  return "0";
}

}  // namespace winmp
