#include "api/views.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "analysis/histograms.hpp"
#include "analysis/simulation.hpp"
#include "model/error.hpp"
#include "settings/option_table.hpp"

namespace winmp::api {
namespace {

using nlohmann::json;

constexpr int kMostDrawnTransitions = 5'000;
constexpr int kLongestRun = 100'000;
constexpr int kGridPoints = 48;

json pair_view(const Mdp& mdp, Pair pair) {
  return json::array({mdp.vertices[pair.vertex].id, pair.memory});
}

// The action's name and the payoffs of a choice at `vertex`.
json choice_view(const Mdp& mdp, int vertex, int choice) {
  json view;
  view["action"] =
      mdp.vertices[vertex].kind == VertexKind::kActions ? json(mdp.actions[choice]) : json();
  json& pay = view["pay"] = json::array();
  for (const Payoff& payoff : mdp.payoffs) pay.push_back(payoff.value(choice));
  return view;
}

int payoff_index(const Mdp& mdp, std::string_view name) {
  const std::vector<std::string> names = mdp.payoff_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw input_error("There is no payoff " + quote(name) + ". " + suggest(name, names));
  }
  return static_cast<int>(found - names.begin());
}

// Means that a window can have, evenly spaced, over the bins and a margin beyond them. Points in
// between would miss what Eval does at a threshold.
std::vector<double> grid_axis(const JointHistogram& joint, int axis, const Payoff& payoff,
                              int window) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const auto& bin : joint.bins) {
    low = std::min(low, bin[axis]);
    high = std::max(high, bin[axis]);
  }
  const auto [least, most] = std::minmax_element(payoff.units.begin(), payoff.units.end());
  Sum divisor = 0;
  for (const Sum units : payoff.units) divisor = gcd(divisor, units - *least);
  if (divisor == 0) return {low};
  const double unit = payoff.mean(divisor, window);
  const double margin = std::max({(high - low) / 4, payoff.mean(*most - *least, 5), unit});
  const double before = std::min(margin, low - payoff.mean(*least, 1));
  const double after = std::min(high + margin, payoff.mean(*most, 1)) - low;
  const double step = unit * std::ceil((before + after) / unit / kGridPoints);
  std::vector<double> points;
  for (auto i = -std::lround(before / step); i <= std::lround(after / step); ++i)
    points.push_back(low + step * static_cast<double>(i));
  return points;
}

json nullable(const std::optional<double>& value) { return value ? json(*value) : json(); }

// Null if the MDP is too large to draw.
json graph_view(const Mdp& mdp) {
  const Arena& arena = mdp.arena;
  if (arena.outcome_count() > kMostDrawnTransitions) return nullptr;
  json graph;
  graph["initial"] = mdp.initial ? json(*mdp.initial) : json();
  for (const int v : arena.vertices()) {
    const Vertex& vertex = mdp.vertices[v];
    json& view = graph["vertices"].emplace_back();
    view["id"] = vertex.id;
    view["kind"] = vertex.kind == VertexKind::kControlled ? "controlled"
                   : vertex.kind == VertexKind::kChance   ? "chance"
                                                          : "actions";
    view["position"] = vertex.position ? json(*vertex.position) : json();
    for (const int c : arena.choices(v)) {
      json& next = view["choices"].emplace_back(choice_view(mdp, v, c))["next"];
      for (const int o : arena.outcomes(c)) {
        next.push_back(json::array({arena.target[o], arena.probability[o]}));
      }
    }
  }
  return graph;
}

}  // namespace

json diagnostic_view(const std::string& message, Location location) {
  json view;
  view["message"] = message;
  json& place = view["location"];
  if (location.line > 0) {
    place["line"] = location.line;
    place["column"] = location.column;
    place["length"] = location.length;
  }
  return view;
}

json check_view(const LoadedModel& model) {
  const Mdp& mdp = model.problem.mdp;
  json view;
  view["vertices"] = mdp.arena.vertex_count();
  view["choices"] = mdp.arena.choice_count();
  view["transitions"] = mdp.arena.outcome_count();
  view["payoffs"] = mdp.payoff_names();
  view["format"] = model.format;
  view["name"] = model.name;
  view["description"] = model.description;
  view["graph"] = graph_view(mdp);
  json& warnings = view["warnings"] = json::array();
  for (const Warning& warning : model.warnings) {
    warnings.push_back(diagnostic_view(warning.message, warning.location));
  }
  json& settings = view["settings"];
  if (model.has_window) settings["window"] = model.problem.window;
  if (!model.eval.empty()) settings["eval"] = model.eval;
  settings["memory"] = model.problem.memory;
  settings["method"] = method_name(model.search.method);
  settings["steps"] = model.search.steps;
  settings["restarts"] = model.search.restarts;
  settings["seed"] = model.search.seed;
  settings["time_limit"] = model.search.time_limit;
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

json frequency_view(const Mdp& mdp, const Strategy& strategy, const Evaluation& evaluation) {
  json pairs = json::array();
  for (int i = 0; i < strategy.size(); ++i) {
    json& view = pairs.emplace_back();
    view["pair"] = pair_view(mdp, strategy.pairs[i]);
    view["frequency"] = evaluation.frequency[i];
  }
  return pairs;
}

json joint_view(const Problem& problem, const Strategy& strategy, const Evaluation& evaluation,
                std::string_view x, std::string_view y) {
  const int first = payoff_index(problem.mdp, x);
  const int second = payoff_index(problem.mdp, y);
  if (first == second) throw input_error("A joint distribution needs two different payoffs.");
  const JointHistogram joint =
      joint_histogram(problem, strategy, evaluation.frequency, first, second);
  const std::vector<double> xs = grid_axis(joint, 0, problem.mdp.payoffs[first], problem.window);
  const std::vector<double> ys = grid_axis(joint, 1, problem.mdp.payoffs[second], problem.window);

  json view;
  view["bins"] = joint.bins;
  view["sampled"] = joint.sampled;
  json& landscape = view["landscape"];
  landscape["x"] = xs;
  landscape["y"] = ys;
  std::vector<double> means = evaluation.mean_payoff;
  for (const double at_y : ys) {
    json& row = landscape["values"].emplace_back();
    means[second] = at_y;
    for (const double at_x : xs) {
      means[first] = at_x;
      row.push_back(problem.eval(means));
    }
  }
  return view;
}

json simulation_view(const Problem& problem, const Strategy& strategy, std::uint64_t seed,
                     std::string_view length) {
  const std::int64_t count = parse_whole(length, "the length of a run", 1, kLongestRun);
  Simulation simulation(problem, strategy, seed);
  json steps = json::array();
  for (int t = 0; t < count; ++t) {
    const SimulatedStep step = simulation.step();
    const Pair from = strategy.pairs[step.pair];
    json& view = steps.emplace_back(choice_view(problem.mdp, from.vertex, step.move.choice));
    view["from"] = pair_view(problem.mdp, from);
    view["to"] = pair_view(problem.mdp, strategy.pairs[step.move.to]);
    view["means"] = step.eval ? json(step.means) : json();
    view["eval"] = step.eval ? json(*step.eval) : json();
  }
  return steps;
}

}  // namespace winmp::api
