#include "formats/imported/import_builder.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "formats/imported/names.hpp"
#include "formats/imported/random_pay.hpp"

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
    if (fresh) groups.push_back({choice.action, choice.pay, {}, 0});
    Choice& group = groups[found->second];
    for (const auto [to, p] : choice.outcomes) group.outcomes.push_back({to, p * choice.weight});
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

void ImportBuilder::add_state(std::string id, std::span<const Number> pay,
                              std::span<const Choice> choices) {
  const int v = builder_.add_vertex(
      {std::move(id), is_chain_ ? VertexKind::kChance : VertexKind::kActions}, pay);
  if (choices.empty()) {
    deadlocks_.push_back(v);
    add_choices(std::vector<Choice>{{"deadlock", {}, {{v}}}});
  } else if (is_chain_ && choices.size() > 1) {
    add_choices(mixed(choices));
  } else {
    add_choices(choices);
  }
}

void ImportBuilder::add_choices(std::span<const Choice> choices) {
  const bool is_plain = is_chain_ && choices.size() == 1;
  std::set<std::string> names;
  for (const Choice& choice : choices) {
    builder_.add_choice(choice.outcomes, is_plain ? "" : unique_name(choice.action, names),
                        choice.pay);
    if (is_chain_) weights_.push_back(is_plain ? 1 : choice.weight);
  }
}

void ImportBuilder::build_into(LoadedModel& model, std::optional<int> initial) && {
  Mdp& mdp = model.problem.mdp = std::move(builder_).build(initial);
  if (!deadlocks_.empty()) {
    model.warnings.push_back({"Added a self-loop to " + std::to_string(deadlocks_.size()) +
                              " deadlock state(s), the first of which is " +
                              quote(mdp.vertices[deadlocks_[0]].id) + "."});
  }
  if (weights_.size() > mdp.vertices.size()) draw_on_arrival(mdp, weights_);
}

}  // namespace winmp
