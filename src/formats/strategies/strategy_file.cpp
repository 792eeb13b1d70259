#include "formats/strategies/strategy_file.hpp"

#include <algorithm>

#include "formats/json_strategy.hpp"
#include "formats/strategies/sliding_json.hpp"
#include "formats/strategies/written_moves.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

constexpr int kNewestResult = 2;

// A plain policy's keys are ids, which may be any of these words. Its values are never lists.
bool has_list(const JsonValue& json, std::string_view key) {
  const auto value = json.find(key);
  return value && value->is(JsonType::kList);
}

bool is_strategy(const JsonValue& json) {
  return has_list(json, "moves") || has_list(json, "start") || has_list(json, "parts");
}

Warning moved_start(const std::string& initial, const std::string& start) {
  return {"Runs start at the model's initial vertex " + quote(initial) +
          ", not at the strategy's " + "start " + quote(start) + ", unless that is chosen" +
          on_command_line("--initial ID") + "."};
}

Error never_initial(const std::string& initial) {
  return input_error("The strategy does not say what to do at the model's initial vertex " +
                     quote(initial) + ". Add that, or choose another vertex to start at" +
                     on_command_line("--initial ID") + ".");
}

SlidingController started_sliding(const JsonValue& json, ModelNames& names,
                                  std::vector<Warning>& warnings) {
  const Mdp& mdp = names.mdp();
  SlidingController controller = read_sliding(json, names);
  const int initial = mdp.initial.value_or(controller.start);
  if (initial == controller.start) return controller;
  warnings.push_back(moved_start(mdp.vertices[initial].id, mdp.vertices[controller.start].id));
  controller.start = initial;
  try {
    validate(mdp, controller);
  } catch (const Error&) {
    throw never_initial(mdp.vertices[initial].id);
  }
  return controller;
}

}  // namespace

StrategyFile::StrategyFile(std::string_view bytes) : text_(decode_text(bytes)) {
  const std::size_t start = skip_json_space(text_, 0);
  if (start < text_.size() && std::string_view("{[(").find(text_[start]) == text_.npos) return;
  const std::size_t next = skip_json_space(text_, start + 1);
  const bool is_python = next < text_.size() && (text_[next] == '\'' || is_digit(text_[next]));
  const JsonValue root =
      document_.emplace(text_, is_python ? JsonDialect::kPython : JsonDialect::kJson).root();
  if (has_list(root, "vertices") || has_list(root, "P"))
    root.fail("This is a model, not a strategy. Give the model first, and then the result.");
  const auto version = root.find("version");
  if (version && (root.find("strategy") || json_strategy()))
    check_format_version(root, kNewestResult);
}

std::optional<JsonValue> StrategyFile::json_strategy() const {
  if (!document_) return std::nullopt;
  const JsonValue json = document_->root().find("strategy").value_or(document_->root());
  return is_strategy(json) ? std::optional(json) : std::nullopt;
}

bool StrategyFile::has_start() const { return json_strategy() && json_strategy()->find("start"); }

bool StrategyFile::is_sliding() const {
  const auto kind = json_strategy() ? json_strategy()->find("kind") : std::nullopt;
  if (kind && kind->text("\"kind\"") != "sliding")
    kind->fail(R"(This kind of strategy is unknown. The only "kind" is "sliding".)");
  return kind.has_value();
}

ResultSettings StrategyFile::settings() const {
  ResultSettings settings;
  if (!json_strategy()) return settings;
  const JsonValue root = document_->root();
  const auto text = [&](const std::string& key) {
    const auto value = root.find(key);
    return value && value->source() != "\"\"" ? std::optional(value->text(quote(key)))
                                              : std::nullopt;
  };
  if (const auto window = root.find("window"))
    settings.window = std::to_string(window->whole("\"window\"", 1, limits::kWindow));
  settings.eval = text("eval");
  settings.round = text("round");
  settings.initial = text("initial");
  if (const auto normalise = root.find("normalise"))
    settings.normalise = normalise->truth("\"normalise\"");
  if (const auto require = root.find("require")) {
    settings.require.emplace();
    for (const JsonValue& item : require->list("\"require\""))
      settings.require->push_back(item.text("a requirement"));
  }
  if (const auto constants = root.find("constants")) {
    for (const auto& [name, value] : constants->members("\"constants\""))
      settings.constants[name.key()] = value.real("a constant");
  }
  return settings;
}

AnyStrategy StrategyFile::read(const Context& context, std::vector<Warning>& warnings) const {
  const Mdp& mdp = context.problem.mdp;
  ModelNames names(mdp, context.written_payoffs);
  const std::optional<JsonValue> json = json_strategy();
  if (is_sliding()) return {{}, started_sliding(*json, names, warnings)};

  StrategyBuilder builder(names, text_);
  std::vector<Pair> roots;
  if (json) {
    json->allow_keys({"start", "moves"}, "the strategy");
    read_json_moves(json->require("moves", "the strategy"), names, builder);
    if (const auto start = json->find("start")) roots = {read_pair(*start, names)};
  } else if (document_) {
    const JsonValue root = document_->root();
    const auto inner = names.has_vertex("strategy") ? std::nullopt : root.find("strategy");
    roots = read_plain_policy(inner.value_or(root), names, builder);
  } else {
    read_csv_moves(text_, names, builder);
  }
  if (mdp.initial && !(has_start() && roots[0].vertex == *mdp.initial)) {
    const std::string& initial = mdp.vertices[*mdp.initial].id;
    if (has_start()) warnings.push_back(moved_start(initial, mdp.vertices[roots[0].vertex].id));
    roots = builder.pairs();
    std::erase_if(roots, [&](Pair pair) { return pair.vertex != *mdp.initial; });
    if (roots.empty()) throw never_initial(initial);
  }
  if (roots.empty()) roots = builder.pairs();
  if (roots.empty())
    throw input_error("The strategy has no moves. Say what it does at each vertex.");
  Strategy strategy = std::move(builder).build(roots);
  if (roots.size() == 1 && (has_start() || mdp.initial)) return {std::move(strategy)};
  return {reachable_part(strategy, context.has_objective
                                       ? best_start(context.problem, strategy, context.options)
                                       : 0)};
}

ResultSettings read_result_settings(std::string_view bytes) {
  return StrategyFile(bytes).settings();
}

std::optional<std::string> read_result_window(std::string_view bytes) {
  return read_result_settings(bytes).window;
}

bool has_start(std::string_view bytes) { return StrategyFile(bytes).has_start(); }

Strategy read_strategy(std::string_view bytes, const Problem& problem,
                       const EvaluationOptions& options) {
  const StrategyFile file(bytes);
  if (file.is_sliding())
    throw input_error("This is a sliding controller. Read it with read_sliding_controller.");
  std::vector<Warning> warnings;
  return file.read({problem, problem.mdp.payoffs, true, options}, warnings).moves;
}

std::optional<SlidingController> read_sliding_controller(std::string_view bytes,
                                                         const Problem& problem) {
  const StrategyFile file(bytes);
  if (!file.is_sliding()) return std::nullopt;
  std::vector<Warning> warnings;
  return file.read({problem, problem.mdp.payoffs}, warnings).sliding;
}

}  // namespace winmp
