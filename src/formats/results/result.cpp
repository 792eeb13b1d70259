#include "formats/results/result.hpp"

#include <cstring>
#include <utility>

#include "formats/json/writer.hpp"
#include "formats/results/findings.hpp"
#include "formats/strategies/sliding_json.hpp"
#include "model/random.hpp"
#include "policy/steps.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

using Sink = std::function<void(std::string_view)>;

constexpr std::size_t kPieceBytes = 1 << 16;
constexpr std::size_t kMostNamedDeadlocks = 20;
constexpr std::size_t kRememberedNumbers = 1 << 10;

std::string write_id(const Mdp& mdp, int vertex) { return json_string(mdp.vertices[vertex].id); }

// The lists with an item for each pair or move. They are most of a large result.
class MovesWriter {
 public:
  MovesWriter(const LoadedModel& model, const Strategy& strategy, const Sink& write)
      : model_(model), mdp_(model.problem.mdp), strategy_(strategy), write_(write) {
    for (const Pair pair : strategy.pairs)
      pairs_.push_back('[' + write_id(mdp_, pair.vertex) + ", " + std::to_string(pair.memory) +
                       ']');
  }

  void write(std::span<const double> frequency) && {
    text_ = "\n  \"frequencies\": [";
    for (std::size_t i = 0; i < frequency.size(); ++i) {
      text_.append(i > 0 ? "," : "").append("\n    {\"pair\": ").append(pairs_[i]);
      text_.append(", \"frequency\": ").append(number(frequency[i])).append("}");
      hand_over();
    }
    text_ += "\n  ],\n  \"strategy\": {\n    \"start\": " + pairs_[strategy_.start] +
             ",\n    \"moves\": [";
    const std::vector<bool> shared = shared_targets(mdp_.arena);
    std::optional<OutcomeIndex> outcomes;
    if (!shared.empty()) outcomes.emplace(mdp_.arena);
    for (const int i : Range{0, strategy_.size()}) {
      for (const Move& move : strategy_.moves_of(i))
        add_move(i, move, outcomes && shared[outcomes->of(strategy_, move)]);
      hand_over();
    }
    write_(text_ + "\n    ]\n  }");
  }

 private:
  void add_move(int from, const Move& move, bool with_pay) {
    if (&move != strategy_.moves.data()) text_ += ',';
    text_.append("\n      {\"from\": ")
        .append(pairs_[from])
        .append(", \"to\": ")
        .append(pairs_[move.to]);
    if (mdp_.vertices[strategy_.pairs[from].vertex].kind == VertexKind::kActions)
      text_.append(", \"action\": ").append(json_string(mdp_.actions[move.choice]));
    if (with_pay)
      text_.append(", \"pay\": ")
          .append(json_list(pay_of(model_.written_payoffs(), move.pay_row())));
    text_.append(", \"p\": ").append(number(move.probability)).append("}");
  }

  // Most large models have few different probabilities.
  const std::string& number(double x) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    auto& [known, text] = numbers_[mix(0, bits) % kRememberedNumbers];
    if (text.empty() || known != x) text = quick_json_number(known = x);
    return text;
  }

  void hand_over() {
    if (text_.size() < kPieceBytes) return;
    write_(text_);
    text_.clear();
  }

  const LoadedModel& model_;
  const Mdp& mdp_;
  const Strategy& strategy_;
  const Sink& write_;
  std::vector<std::string> pairs_;
  std::vector<std::pair<double, std::string>> numbers_{kRememberedNumbers};
  std::string text_;
};

void add_settings(const ResultParts& parts, JsonWriter& json) {
  const LoadedModel& model = parts.model;
  json.add("window", std::to_string(model.problem.window))
      .add("memory", std::to_string(parts.solution.memory))
      .add("eval",
           json_string(model.problem.requirements.empty() ? model.eval : model.eval_in_force()));
  if (!model.problem.requirements.empty())
    json.add("require", json_texts(model.problem.requirements));
  Constants constants = model.constants;
  for (const DeclaredConstant& constant : model.declared) constants[constant.name] = constant.value;
  if (!constants.empty()) json.add("constants", json_numbers(constants));
  if (model.initial) json.add("initial", json_string(*model.initial));
  if (model.normalised) json.add("normalise", "true");
  if (const auto step = Number::parse(model.round)) {
    // A double does not hold a step such as 1/3, and the result must give back the same model.
    json.add("round",
             step->denominator == 1 ? json_number(step->to_double()) : json_string(model.round))
        .add("true_value", json_number(parts.true_value.value_or(NAN)));
  }
}

void add_requirements(const ResultParts& parts, JsonWriter& json) {
  const Problem& problem = parts.model.problem;
  const auto feasibility = feasibility_of(problem, parts.solution, parts.evaluation);
  if (!feasibility) return;
  JsonWriter all(2);
  for (std::size_t i = 0; i < parts.evaluation.requirements.size(); ++i) {
    const Requirement& requirement = problem.requirements[i];
    const RequirementCheck& check = parts.evaluation.requirements[i];
    const bool is_always = requirement.kind == Requirement::Kind::kAlways;
    JsonWriter one;
    one.add("text", json_string(requirement.text))
        .add("kind", json_string(is_always ? "always" : "average"))
        .add("measured", json_number(check.measured))
        .add("met", json_truth(check.met));
    if (is_always) {
      one.add("from_start", json_truth(check.from_start));
    } else {
      one.add("limit", json_number(requirement.limit))
          .add("at_least", json_truth(requirement.at_least));
    }
    if (check.error > 0) one.add("error", json_number(check.error));
    all.add(one.object());
  }
  json.add("feasibility", json_string(feasibility_name(*feasibility)))
      .add("requirements", all.list());
  if (feasibility == Feasibility::kImpossible)
    json.add("conflict", json_list(parts.solution.conflict));
}

void add_search(const ResultParts& parts, JsonWriter& json) {
  const Solution& solution = parts.solution;
  if (!solution.found_by.empty()) {
    json.add("method", json_string(method_name(parts.model.search.method)))
        .add("seed", std::to_string(parts.model.search.seed))
        .add("found_by", json_string(solution.found_by))
        .add("stop_reason", json_string(stop_reason_name(solution.stop_reason)))
        .add("steps", std::to_string(solution.steps));
  }
  if (const std::optional<Advice>& advice = solution.advice) {
    const bool is_sliding = advice->kind == Advice::Kind::kSliding;
    JsonWriter one;
    one.add("kind", json_string(is_sliding ? "sliding" : "more_memory"));
    if (advice->memory > 0) one.add("memory", std::to_string(advice->memory));
    if (advice->optimum) one.add("optimum", json_number(*advice->optimum));
    json.add("advice", one.add("text", json_string(without_flags(advice_text(solution)))).object());
  }
  if (solution.notes.empty()) return;
  JsonWriter notes(2);
  for (const std::string& note : solution.notes) notes.add(json_string(without_flags(note)));
  json.add("notes", notes.list());
}

std::string write_worst_window(const Mdp& mdp, const WorstWindow& worst) {
  JsonWriter steps(3);
  for (const WorstWindow::Step& step : worst.steps) {
    const bool has_action = mdp.vertices[step.vertex].kind == VertexKind::kActions;
    steps.add(JsonWriter()
                  .add("from", write_id(mdp, step.vertex))
                  .add("action", has_action ? json_string(mdp.actions[step.choice]) : "null")
                  .add("to", write_id(mdp, step.to))
                  .add("pay", json_list(pay_of(mdp.payoffs, step.pay_row)))
                  .object());
  }
  return JsonWriter(2)
      .add("eval", json_number(worst.eval))
      .add("probability", json_number(worst.probability))
      .add("sampled", json_truth(worst.sampled))
      .add("steps", steps.list())
      .object();
}

std::string write_histograms(const Mdp& mdp, const Histograms& histograms) {
  bool sampled = false;
  const auto bins_of = [&](const Histogram& histogram) {
    sampled = sampled || histogram.sampled;
    JsonWriter bins;
    for (const auto& bin : histogram.bins) bins.add(json_list(bin));
    return bins.list();
  };
  JsonWriter payoffs(3);
  for (std::size_t i = 0; i < mdp.payoffs.size(); ++i)
    payoffs.add(mdp.payoffs[i].name,
                i < histograms.payoffs.size() ? bins_of(histograms.payoffs[i]) : "[]");
  JsonWriter json(2);
  json.add("payoffs", payoffs.object()).add("eval", bins_of(histograms.eval));
  return json.add("sampled", json_truth(sampled)).object();
}

void add_long_run(const ResultParts& parts, JsonWriter& json) {
  const Mdp& mdp = parts.model.problem.mdp;
  const Evaluation& evaluation = parts.evaluation;
  JsonWriter means;
  for (std::size_t i = 0; i < evaluation.mean_payoff.size(); ++i)
    means.add(mdp.payoffs[i].name, json_number(evaluation.mean_payoff[i]));
  json.add("mean_payoff", means.object()).add("global_value", json_number(evaluation.global_value));
  if (parts.worst_window) json.add("worst_window", write_worst_window(mdp, *parts.worst_window));
  const Deadlocks deadlocks = deadlocks_of(mdp, parts.solution.strategy, evaluation.frequency);
  if (!deadlocks.vertices.empty()) {
    JsonWriter ids;
    for (std::size_t i = 0; i < std::min(deadlocks.vertices.size(), kMostNamedDeadlocks); ++i)
      ids.add(write_id(mdp, deadlocks.vertices[i]));
    json.add("deadlocks", JsonWriter()
                              .add("vertices", ids.list())
                              .add("share", json_number(deadlocks.share))
                              .object());
  }
  json.add("histograms", write_histograms(mdp, parts.histograms));
}

}  // namespace

void write_result(const ResultParts& parts, const Sink& write) {
  const LoadedModel& model = parts.model;
  const Solution& solution = parts.solution;
  JsonWriter json(1);
  json.add("version", solution.sliding ? "2" : "1").add("value", json_number(solution.value));
  if (solution.sliding || solution.value_error > 0 ||
      (model.search.method == Method::kSliding && !solution.found_by.empty())) {
    json.add("value_error", json_number(solution.value_error));
  }
  json.add("lower_bound", json_number(solution.lower_bound.value_or(NAN)))
      .add("optimal", json_truth(solution.optimal));
  add_settings(parts, json);
  add_requirements(parts, json);
  add_search(parts, json);
  add_long_run(parts, json);
  write(json.unclosed_object());
  if (solution.sliding) {
    write("\n  \"strategy\": ");
    write(write_sliding(model.problem.mdp, model.written_payoffs(), *solution.sliding));
  } else {
    MovesWriter(model, solution.strategy, write).write(parts.evaluation.frequency);
  }
  write("\n}\n");
}

std::string write_result(const ResultParts& parts) {
  std::string text;
  write_result(parts, [&](std::string_view piece) { text += piece; });
  return text;
}

std::string write_result(const LoadedModel& model, const Solution& solution,
                         const Evaluation& evaluation, const Histograms& histograms) {
  return write_result({model, solution, evaluation, histograms});
}

}  // namespace winmp
