#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "api/views/views.hpp"
#include "formats/export/export.hpp"
#include "formats/reader.hpp"
#include "policy/steps.hpp"
#include "search/registry.hpp"
#include "settings/option_table.hpp"

namespace winmp::api {

using nlohmann::json;

namespace {

constexpr int kMostDrawnTransitions = 5'000;

template <class Value>
json nullable(const std::optional<Value>& value) {
  return value ? json(*value) : json();
}

json location_view(Location location) {
  if (location.line == 0) return nullptr;
  return {{"line", location.line}, {"column", location.column}, {"length", location.length}};
}

// Null if the MDP is too large to draw.
json graph_view(const Mdp& mdp, const Valuations& valuations) {
  const Arena& arena = mdp.arena;
  if (arena.outcome_count() > kMostDrawnTransitions) return nullptr;
  json graph;
  graph["initial"] = nullable(mdp.initial);
  for (const int v : arena.vertices()) {
    const Vertex& vertex = mdp.vertices[v];
    json& view = graph["vertices"].emplace_back();
    view["id"] = vertex.id;
    view["kind"] = vertex.kind == VertexKind::kControlled ? "controlled"
                   : vertex.kind == VertexKind::kChance   ? "chance"
                                                          : "actions";
    view["position"] = nullable(vertex.position);
    for (const int value : valuations.of(v)) view["values"].push_back(value);
    for (const int c : arena.choices(v)) {
      json& choice = view["choices"].emplace_back();
      choice["action"] = action_view(mdp, v, c);
      choice["pay"] = pay_of(mdp.payoffs, c);
      for (const int o : arena.outcomes(c)) {
        json& next =
            choice["next"].emplace_back(json::array({arena.target[o], arena.probability[o]}));
        if (arena.own_row(o) >= 0) next.push_back(pay_of(mdp.payoffs, arena.own_row(o)));
      }
    }
  }
  return graph;
}

json constants_view(const std::vector<DeclaredConstant>& constants) {
  constexpr std::array kTypes{"number", "int", "bool"};
  json all = json::array();
  for (const DeclaredConstant& constant : constants) {
    json& view = all.emplace_back();
    view["name"] = constant.name;
    view["type"] = kTypes[static_cast<int>(constant.type)];
    view["value"] = constant.value;
    view["text"] = constant.text;
    view["own_text"] = nullable(constant.own_text);
    view["derived"] = constant.derived;
    view["location"] = location_view(constant.location);
  }
  return all;
}

json settings_view(const LoadedModel& model) {
  json settings;
  if (model.has_window) settings["window"] = model.problem.window;
  if (!model.eval.empty()) settings["eval"] = model.eval;
  settings["require"] = json::array();
  for (const Requirement& requirement : model.problem.requirements)
    settings["require"].push_back(requirement.text);
  settings["memory"] = model.problem.memory;
  settings["method"] = method_name(model.search.method);
  settings["steps"] = model.search.steps;
  settings["restarts"] = model.search.restarts;
  settings["seed"] = model.search.seed;
  settings["time_limit"] = model.search.time_limit;
  return settings;
}

}  // namespace

json catalogue_view() {
  json view;
  for (const Reader& reader : reader_table()) {
    json& one = view["readers"].emplace_back();
    one["name"] = reader.name;
    one["title"] = reader.title;
    one["extensions"] = reader.extensions;
  }
  for (const Exporter& exporter : exporter_table()) {
    json& one = view["exporters"].emplace_back();
    one["name"] = exporter.name;
    one["title"] = exporter.title;
    one["extension"] = exporter.extensions.front();
    one["media_type"] = exporter.media_type;
    one["sliding"] = exporter.takes_sliding;
  }
  for (const MethodChoice& method : method_choices()) {
    json& one = view["methods"].emplace_back();
    one["name"] = method.name;
    one["meaning"] = method.meaning;
  }
  return view;
}

json diagnostic_view(const std::string& message, Location location) {
  json view;
  view["message"] = without_flags(message);
  view["location"] = location_view(location);
  return view;
}

json warnings_view(const std::vector<Warning>& warnings) {
  json all = json::array();
  for (const Warning& warning : warnings)
    all.push_back(diagnostic_view(warning.message, warning.location));
  return all;
}

json check_view(const LoadedModel& model) {
  const Mdp& mdp = model.problem.mdp;
  const Valuations valuations(mdp);
  json view;
  view["vertices"] = mdp.arena.vertex_count();
  view["choices"] = mdp.arena.choice_count();
  view["transitions"] = mdp.arena.outcome_count();
  view["payoffs"] = mdp.payoff_names();
  view["format"] = model.format;
  view["name"] = model.name;
  view["description"] = model.description;
  view["graph"] = graph_view(mdp, valuations);
  view["variables"] = variables_view(valuations);
  view["constants"] = constants_view(model.declared);
  view["requirements"] = json::array();
  for (const Requirement& requirement : model.problem.requirements) {
    json& one = view["requirements"].emplace_back();
    one["text"] = requirement.text;
    one["kind"] = requirement.kind == Requirement::Kind::kAlways ? "always" : "average";
  }
  view["warnings"] = warnings_view(model.warnings);
  view["settings"] = settings_view(model);
  view["suggested"]["window"] = kSuggestedWindow;
  view["suggested"]["eval"] = suggested_eval(mdp);
  return view;
}

json status_view(const Search& search) {
  const Progress progress = search.progress();
  json view;
  view["done"] = search.done();
  json& fields = view["progress"];
  fields["phase"] = progress.phase;
  fields["fraction"] = progress.fraction;
  fields["steps"] = progress.steps;
  fields["best_value"] = nullable(progress.best_value);
  fields["lower_bound"] = nullable(progress.lower_bound);
  return view;
}

json variables_view(const Valuations& valuations) {
  json all = json::array();
  for (const Valuations::Variable& variable : valuations.variables()) {
    json& view = all.emplace_back();
    view["name"] = variable.name;
    view["type"] = variable.is_boolean ? "bool" : "int";
    view["low"] = variable.low;
    view["high"] = variable.high;
  }
  return all;
}

json pair_view(const Mdp& mdp, Pair pair) {
  return json::array({mdp.vertices[pair.vertex].id, pair.memory});
}

json action_view(const Mdp& mdp, int vertex, int choice) {
  return mdp.vertices[vertex].kind == VertexKind::kActions ? json(mdp.actions[choice]) : json();
}

json choice_view(const Mdp& mdp, int vertex, int choice) {
  return nullable(choice_name(mdp, vertex, choice));
}

int payoff_index(const Mdp& mdp, std::string_view name) {
  const std::vector<std::string> names = mdp.payoff_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw input_error("There is no payoff " + quote(name) + ". " + suggest(name, names));
  }
  return static_cast<int>(found - names.begin());
}

}  // namespace winmp::api
