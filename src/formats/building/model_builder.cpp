#include "formats/building/model_builder.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "chain/components.hpp"
#include "formats/text.hpp"
#include "formats/tolerances.hpp"
#include "model/stop.hpp"
#include "settings/settings.hpp"

namespace winmp {
namespace {

constexpr std::size_t kOutcomesBetweenPolls = 10'000;

// In the long run every edge is taken, however unlikely. That matters if the edge leads out of what
// the others connect.
std::optional<Warning> decisive_noise(const Mdp& mdp) {
  const Arena& arena = mdp.arena;
  const auto is_noise = [](double p) { return p < tolerance::kNoiseProbability; };
  if (std::none_of(arena.probability.begin(), arena.probability.end(), is_noise)) return {};
  Graph others;
  for (const int v : arena.vertices()) {
    for (const int o : arena.edges(v)) {
      if (!is_noise(arena.probability[o])) others.target.push_back(arena.target[o]);
    }
    others.end_node();
  }
  const Components components = strong_components(others);
  for (const int v : arena.vertices()) {
    for (const int o : arena.edges(v)) {
      const int to = arena.target[o];
      if (!is_noise(arena.probability[o]) || components.of[v] == components.of[to]) continue;
      return Warning{"A probability of " + brief(arena.probability[o], 1) + ", from " +
                     quote(mdp.vertices[v].id) + " to " + quote(mdp.vertices[to].id) +
                     ", decides where runs end up, and so the result: in the long run every edge "
                     "is taken. If it is rounding noise, set it to 0."};
    }
  }
  return {};
}

}  // namespace

ModelBuilder::ModelBuilder(std::vector<std::string> payoffs, const ModelText& input,
                           LoadedModel& model, std::string remedy)
    : builder_(std::move(payoffs)),
      input_(input),
      model_(model),
      remedy_(std::move(remedy)),
      chosen_(input.overrides.initial ? input.overrides.initial : input.overrides.result.initial) {}

int ModelBuilder::add_vertex(Vertex vertex, std::span<const Number> pay) {
  vertex_ = vertex.id;
  has_start_id_ = has_start_id_ || vertex_ == kStartId;
  ++vertices_;
  return builder_.add_vertex(std::move(vertex), pay);
}

std::string ModelBuilder::named(const std::string& action) const {
  return (action.empty() ? "" : "action " + quote(action) + " of ") + "vertex " + quote(vertex_);
}

void ModelBuilder::add_choice(std::span<Outcome> outcomes, std::string action,
                              std::span<const Number> pay, std::span<const Number> outcome_pay,
                              const Locator& locate) {
  unpolled_ += outcomes.size();
  if (unpolled_ > kOutcomesBetweenPolls) {
    unpolled_ = 0;
    throw_if_stopped();
    if (input_.source.progress) input_.source.progress(vertices_);
  }
  double sum = 0;
  for (Outcome& outcome : outcomes) {
    double& p = outcome.probability;
    if (!(p >= -tolerance::kNegativeProbability) || !std::isfinite(p)) {
      throw input_error("A probability of " + named(action) + " is " + format_double(p) +
                            ". Use a number from 0 to 1.",
                        locate());
    }
    if (p < 0 && !std::exchange(warned_of_negative_, true)) {
      model_.warnings.push_back({"A probability of " + named(action) + " is " + brief(p, 1) +
                                     ". That is rounding noise, and counts as 0.",
                                 locate()});
    }
    sum += p = std::max(p, 0.0);
  }
  if (!sums_to_one(sum)) {
    if (!(sum > 0) || !std::isfinite(sum)) {
      throw input_error("The probabilities of " + named(action) + " sum to " + brief(sum, 10) +
                            ". Change them so that they sum to 1.",
                        locate());
    }
    // The verdict waits for the whole matrix, which may be transposed.
    if (rescaled_.empty()) first_rescaled_ = {named(action), locate()};
    rescaled_.push_back({choices_, sum});
    for (Outcome& outcome : outcomes) outcome.probability /= sum;
  }
  builder_.add_choice(outcomes, std::move(action), pay, outcome_pay);
  ++choices_;
}

int ModelBuilder::add_start(std::span<Outcome> outcomes, const Locator& locate) {
  if (has_start_id_) {
    throw input_error("Several initial states need the id " + quote(kStartId) +
                          " for their draw. Rename the vertex that has it.",
                      locate());
  }
  const int start = add_vertex({std::string(kStartId), VertexKind::kChance});
  add_choice(outcomes, {}, {}, {}, locate);
  return start;
}

// For each action, of the matrix as it was written.
bool ModelBuilder::columns_sum_to_one(const Mdp& mdp) const {
  const Arena& arena = mdp.arena;
  std::vector<double> scale(arena.choice_count(), 1);
  for (const auto& [choice, sum] : rescaled_) scale[choice] = sum;
  std::map<std::pair<std::string_view, int>, double> columns;
  for (const int v : arena.vertices()) {
    if (mdp.vertices[v].id == kStartId) continue;
    for (const int c : arena.choices(v)) {
      for (const int o : arena.outcomes(c))
        columns[{mdp.actions[c], arena.target[o]}] += scale[c] * arena.probability[o];
    }
  }
  return columns.size() > 1 && std::all_of(columns.begin(), columns.end(), [](const auto& column) {
           return sums_to_one(column.second);
         });
}

void ModelBuilder::judge_sums(const Mdp& mdp) {
  if (rescaled_.empty()) return;
  const std::string fault = "The probabilities of " + first_rescaled_.message + " sum to " +
                            brief(rescaled_[0].sum, 10) + ".";
  const std::string transposed =
      columns_sum_to_one(mdp)
          ? " The columns sum to 1 and the rows do not, so the matrix seems to be transposed. Give "
            "each state the probabilities of where it goes, not of where it is reached from."
          : "";
  if (!input_.overrides.normalise && !input_.overrides.result.normalise) {
    throw input_error(
        fault + (transposed.empty() ? " Change them so that they sum to 1, or have every "
                                      "distribution rescaled" +
                                          on_command_line("--normalise") + "." + remedy_
                                    : transposed),
        first_rescaled_.location);
  }
  model_.normalised = true;
  model_.warnings.push_back({"Rescaled " + std::to_string(rescaled_.size()) +
                                 " distribution(s) to sum to 1. " + fault + transposed,
                             first_rescaled_.location});
}

void ModelBuilder::choose_initial(Mdp& mdp) {
  const auto found = std::find_if(mdp.vertices.begin(), mdp.vertices.end(),
                                  [&](const Vertex& vertex) { return vertex.id == *chosen_; });
  if (found == mdp.vertices.end()) {
    std::vector<std::string> ids;
    for (const Vertex& vertex : mdp.vertices) ids.push_back(vertex.id);
    throw SettingError(input_error("There is no vertex " + quote(*chosen_) + " to start at. " +
                                   suggest(*chosen_, ids)),
                       {"initial"});
  }
  const int vertex = static_cast<int>(found - mdp.vertices.begin());
  if (!input_.overrides.initial && mdp.initial.value_or(vertex) != vertex) {
    model_.warnings.push_back(
        result_holds("initial vertex", quote(*chosen_), quote(mdp.vertices[*mdp.initial].id)));
  }
  mdp.initial = vertex;
  model_.initial = chosen_;
}

void ModelBuilder::build(std::optional<int> initial) && {
  Mdp& mdp = model_.problem.mdp = std::move(builder_).build(initial);
  judge_sums(mdp);
  if (chosen_) choose_initial(mdp);
  if (const auto warning = decisive_noise(mdp)) model_.warnings.push_back(*warning);
}

}  // namespace winmp
