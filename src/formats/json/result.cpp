#include "formats/json/result.hpp"

#include "formats/json/writer.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

std::string write_pair(const Mdp& mdp, Pair pair) {
  return '[' + json_string(mdp.vertices[pair.vertex].id) + ", " + std::to_string(pair.memory) + ']';
}

std::string write_strategy(const Mdp& mdp, const Strategy& strategy) {
  JsonWriter moves(3);
  for (int i = 0; i < strategy.size(); ++i) {
    const Pair from = strategy.pairs[i];
    for (const Move& move : strategy.moves_of(i)) {
      JsonWriter json;
      json.add("from", write_pair(mdp, from)).add("to", write_pair(mdp, strategy.pairs[move.to]));
      if (mdp.vertices[from.vertex].kind == VertexKind::kActions) {
        json.add("action", json_string(mdp.actions[move.choice]));
      }
      moves.add(json.add("p", json_number(move.probability)).object());
    }
  }
  return JsonWriter(2)
      .add("start", write_pair(mdp, strategy.pairs[strategy.start]))
      .add("moves", moves.list())
      .object();
}

std::string write_bins(const Histogram& histogram) {
  JsonWriter bins;
  for (const auto& [value, p] : histogram.bins) {
    bins.add(JsonWriter().add(json_number(value)).add(json_number(p)).list());
  }
  return bins.list();
}

}  // namespace

std::string write_result(const LoadedModel& model, const Solution& solution,
                         const Evaluation& evaluation, const Histograms& histograms) {
  const Mdp& mdp = model.problem.mdp;
  JsonWriter json(1);
  json.add("version", "1")
      .add("value", json_number(solution.value))
      .add("lower_bound", json_number(solution.lower_bound.value_or(NAN)))
      .add("optimal", solution.optimal ? "true" : "false")
      .add("window", std::to_string(model.problem.window))
      .add("memory", std::to_string(solution.memory))
      .add("eval", json_string(model.eval));
  if (!model.constants.empty()) json.add("constants", json_numbers(model.constants));
  if (const auto step = Number::parse(model.round))
    json.add("round", json_number(step->to_double()));
  if (!solution.found_by.empty()) {
    json.add("method", json_string(method_name(model.search.method)))
        .add("seed", std::to_string(model.search.seed))
        .add("found_by", json_string(solution.found_by))
        .add("stop_reason", json_string(stop_reason_name(solution.stop_reason)))
        .add("steps", std::to_string(solution.steps));
  }
  JsonWriter means;
  JsonWriter payoffs(3);
  bool sampled = histograms.eval.sampled;
  for (std::size_t i = 0; i < mdp.payoffs.size(); ++i) {
    means.add(mdp.payoffs[i].name, json_number(evaluation.mean_payoff[i]));
    payoffs.add(mdp.payoffs[i].name, write_bins(histograms.payoffs[i]));
    sampled = sampled || histograms.payoffs[i].sampled;
  }
  JsonWriter frequencies(2);
  for (int i = 0; i < solution.strategy.size(); ++i) {
    frequencies.add(JsonWriter()
                        .add("pair", write_pair(mdp, solution.strategy.pairs[i]))
                        .add("frequency", json_number(evaluation.frequency[i]))
                        .object());
  }
  json.add("mean_payoff", means.object())
      .add("global_value", json_number(evaluation.global_value))
      .add("histograms", JsonWriter(2)
                             .add("payoffs", payoffs.object())
                             .add("eval", write_bins(histograms.eval))
                             .add("sampled", sampled ? "true" : "false")
                             .object())
      .add("frequencies", frequencies.list())
      .add("strategy", write_strategy(mdp, solution.strategy));
  return json.object() + '\n';
}

}  // namespace winmp
