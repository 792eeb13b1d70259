#include "formats/json/model_writer.hpp"

#include "formats/json/writer.hpp"
#include "policy/steps.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

std::string write_pay(const Mdp& mdp, int row) {
  JsonWriter pay;
  for (const Payoff& payoff : mdp.payoffs) {
    const std::string text = payoff.text(row);
    pay.add(text.find('/') == text.npos ? text : json_string(text));
  }
  return pay.list();
}

// Whether the outcomes of a choice have to be listed, each with the whole step's pay.
bool outcomes_pay(const Arena& arena, int choice) {
  for (const int o : arena.outcomes(choice)) {
    if (arena.own_row(o) >= 0) return true;
  }
  return false;
}

std::string write_next(const Mdp& mdp, int choice, bool as_distribution) {
  const Range outcomes = mdp.arena.outcomes(choice);
  const auto id = [&](int o) { return mdp.vertices[mdp.arena.target[o]].id; };
  if (outcomes_pay(mdp.arena, choice)) {
    JsonWriter list;
    for (const int o : outcomes) {
      list.add(JsonWriter()
                   .add("to", json_string(id(o)))
                   .add("p", json_number(mdp.arena.probability[o]))
                   .add("pay", write_pay(mdp, pay_row(mdp.arena, choice, o)))
                   .object());
    }
    return list.list();
  }
  if (outcomes.size() == 1 && !as_distribution) return json_string(id(outcomes.first));
  JsonWriter next;
  for (const int o : outcomes) next.add(id(o), json_number(mdp.arena.probability[o]));
  return next.object();
}

std::string write_vertex(const Mdp& mdp, int v) {
  const Vertex& vertex = mdp.vertices[v];
  const Range choices = mdp.arena.choices(v);
  JsonWriter json;
  json.add("id", json_string(vertex.id));
  JsonWriter ways;
  if (vertex.kind == VertexKind::kActions) {
    for (const int c : choices) {
      JsonWriter action;
      action.add("name", json_string(mdp.actions[c]));
      if (!outcomes_pay(mdp.arena, c)) action.add("pay", write_pay(mdp, c));
      ways.add(action.add("next", write_next(mdp, c, false)).object());
    }
    json.add("actions", ways.list());
  } else {
    for (const int c : choices) ways.add(write_next(mdp, c, false));
    const bool chance = vertex.kind == VertexKind::kChance;
    if (!outcomes_pay(mdp.arena, choices.first)) json.add("pay", write_pay(mdp, choices.first));
    json.add("next", chance ? write_next(mdp, choices.first, true) : ways.list());
  }
  if (vertex.memory > 0) json.add("memory", std::to_string(vertex.memory));
  if (vertex.position) {
    const auto [x, y] = *vertex.position;
    json.add("position", JsonWriter().add(json_number(x)).add(json_number(y)).list());
  }
  return json.object();
}

// Only what differs from the defaults and bears on the result.
std::string write_search(const SearchOptions& search) {
  const SearchOptions usual;
  JsonWriter json;
  if (search.method != usual.method) json.add("method", json_string(method_name(search.method)));
  if (search.steps != usual.steps) json.add("steps", std::to_string(search.steps));
  if (search.restarts != usual.restarts) json.add("restarts", std::to_string(search.restarts));
  if (search.seed != usual.seed) json.add("seed", std::to_string(search.seed));
  if (search.time_limit > 0) json.add("time_limit", json_number(search.time_limit));
  return json.object();
}

}  // namespace

std::string write_model(const LoadedModel& model) {
  const Mdp& mdp = model.problem.mdp;
  JsonWriter json(1);
  json.add("version", "1");
  if (!model.name.empty()) json.add("name", json_string(model.name));
  if (!model.description.empty()) json.add("description", json_string(model.description));
  JsonWriter payoffs;
  Constants constants = model.constants;
  for (const Payoff& payoff : mdp.payoffs) {
    payoffs.add(json_string(payoff.name));
    constants.erase(payoff.name);
  }
  json.add("payoffs", payoffs.list());
  if (!constants.empty()) json.add("constants", json_numbers(constants));
  if (!model.eval.empty()) json.add("eval", json_string(model.eval));
  if (!model.problem.requirements.empty())
    json.add("require", json_texts(model.problem.requirements));
  if (model.has_window) json.add("window", std::to_string(model.problem.window));
  json.add("memory", std::to_string(model.problem.memory));
  if (mdp.initial) json.add("initial", json_string(mdp.vertices[*mdp.initial].id));
  if (const std::string search = write_search(model.search); search != "{}")
    json.add("search", search);
  JsonWriter vertices(2);
  for (const int v : mdp.arena.vertices()) vertices.add(write_vertex(mdp, v));
  return json.add("vertices", vertices.list()).object() + '\n';
}

}  // namespace winmp
