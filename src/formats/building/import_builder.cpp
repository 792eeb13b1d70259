#include "formats/building/import_builder.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "formats/building/names.hpp"
#include "formats/building/random_pay.hpp"
#include "formats/text.hpp"
#include "settings/settings.hpp"

namespace winmp {
namespace {

using Choice = ImportBuilder::Choice;

// Makes one choice of those that pay the same. The weights then sum to 1.
std::vector<Choice> mixed(std::span<const Choice> choices) {
  std::vector<Choice> groups;
  std::map<std::vector<double>, std::size_t> by_pay;
  double total = 0;
  for (const Choice& choice : choices) {
    std::vector<double> key;
    for (const Number& number : choice.pay) key.push_back(number.to_double());
    while (!key.empty() && key.back() == 0) key.pop_back();
    const auto [found, fresh] = by_pay.try_emplace(std::move(key), groups.size());
    if (fresh) groups.push_back({choice.action, choice.pay, {}, 0, choice.locate});
    Choice& group = groups[found->second];
    for (const Outcome& outcome : choice.outcomes)
      group.outcomes.push_back({outcome.target, outcome.probability * choice.weight});
    group.weight += choice.weight;
    total += choice.weight;
  }
  for (Choice& group : groups) {
    for (Outcome& outcome : group.outcomes) outcome.probability /= group.weight;
    group.weight /= total;
  }
  return groups;
}

}  // namespace

ImportBuilder::ImportBuilder(std::vector<std::string> payoffs, bool is_chain,
                             const ModelText& input, LoadedModel& model, std::string remedy)
    : builder_(std::move(payoffs), input, model, std::move(remedy)),
      model_(model),
      is_chain_(is_chain) {}

void ImportBuilder::add_state(std::string id, std::span<const Number> pay,
                              std::span<Choice> choices) {
  const bool is_chance = is_chain_ || (choices.size() == 1 && choices[0].action.empty());
  const int v = builder_.add_vertex(
      {std::move(id), is_chance ? VertexKind::kChance : VertexKind::kActions}, pay);
  std::vector<Choice> made;
  if (choices.empty()) {
    deadlocks_.push_back(v);
    choices = made = {{"deadlock", {}, {{v}}}};
  } else if (is_chain_ && choices.size() > 1) {
    choices = made = mixed(choices);
  }
  add_choices(choices);
}

void ImportBuilder::add_choices(std::span<Choice> choices) {
  if (choices.size() == 1) {
    Choice& only = choices[0];
    builder_.add_choice(only.outcomes, is_chain_ ? "" : only.action, only.pay, only.outcome_pay,
                        only.locate);
    if (is_chain_) weights_.push_back(1);
    return;
  }
  std::set<std::string> names;
  for (Choice& choice : choices) {
    builder_.add_choice(choice.outcomes, unique_name(choice.action, names), choice.pay,
                        choice.outcome_pay, choice.locate);
    if (is_chain_) weights_.push_back(choice.weight);
  }
}

void ImportBuilder::build(const std::vector<int>& initial) && {
  std::optional<int> start;
  if (initial.size() == 1) start = initial[0];
  if (initial.size() > 1 && !builder_.overrides_start()) {
    std::vector<Outcome> draw;
    for (const int v : initial) draw.push_back({v, 1 / static_cast<double>(initial.size())});
    start = builder_.add_start(draw, [] { return Location{}; });
    if (is_chain_) weights_.push_back(1);
    model_.warnings.push_back({"The model has " + std::to_string(initial.size()) +
                               " initial states. A run starts at each with the same probability, "
                               "unless one is chosen" +
                               on_command_line("--initial ID") + "."});
  }
  std::move(builder_).build(start);
  Mdp& mdp = model_.problem.mdp;
  if (!deadlocks_.empty()) {
    model_.warnings.push_back({"Added a self-loop to " + std::to_string(deadlocks_.size()) +
                               " deadlock state(s), the first of which is " +
                               quote(mdp.vertices[deadlocks_[0]].id) + "."});
  }
  if (weights_.size() > mdp.vertices.size()) draw_on_arrival(mdp, weights_);
}

void apply_overrides(const ModelText& input, LoadedModel& model) {
  apply_search_settings({}, input.overrides, model);
  apply_objective({}, input.overrides, model);
}

std::string unsupported_type(std::string_view type) {
  const std::string name = lower_case(type);
  return "The model type " + quote(type) + " is not supported. " +
         (name == "pomdp" || name.starts_with("observable")
              ? "Strategies here see the whole state. To solve the MDP under a POMDP, declare the "
                "type mdp and remove the observations."
              : "Use an MDP or a DTMC.");
}

void refuse_constants(const ModelText& input) {
  if (input.overrides.constants.empty()) return;
  throw SettingError(input_error("This format has no constants. Set none."),
                     {"constants", -1, input.overrides.constants.begin()->first});
}

}  // namespace winmp
