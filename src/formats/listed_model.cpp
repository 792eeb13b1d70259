#include "formats/listed_model.hpp"

#include <utility>

#include "formats/imported_names.hpp"

namespace winmp {

Warning deadlock_warning(int count, const std::string& first) {
  return {"Added a self-loop to " + std::to_string(count) +
          " deadlock state(s), the first of which is " + quote(first) + "."};
}

void ListedModel::add_label(int state, std::string_view label) {
  if (label == "init") {
    if (initial.value_or(state) != state)
      throw input_error(
          "The model has several initial states, which is not supported. Label just one \"init\".");
    initial = state;
    return;
  }
  const auto [found, fresh] =
      labels.try_emplace(std::string(label), static_cast<int>(payoffs.size()));
  if (fresh) payoffs.emplace_back(label);
  states[state].pay[found->second] = {1};
}

void ListedModel::build_into(LoadedModel& model) const {
  MdpBuilder builder(payoff_names_for(payoffs));
  const auto dense = [&](const Pay& pay) {
    std::vector<Number> numbers(pay.empty() ? 0 : payoffs.size());
    for (const auto& [i, number] : pay) numbers[i] = number;
    return numbers;
  };
  std::vector<int> deadlocks;
  std::set<std::string> ids;
  for (const State& state : states) {
    const bool is_chance = is_chain && state.choices.size() <= 1;
    const int v = builder.add_vertex(
        {unique_name(state.id, ids), is_chance ? VertexKind::kChance : VertexKind::kActions},
        dense(state.pay));
    std::set<std::string> actions;
    for (const Choice& choice : state.choices) {
      builder.add_choice(choice.outcomes, is_chance ? "" : unique_name(choice.action, actions),
                         dense(choice.pay));
    }
    if (!state.choices.empty()) continue;
    builder.add_choice(std::vector<Outcome>{{v}}, is_chance ? "" : "deadlock");
    deadlocks.push_back(v);
  }
  model.problem.mdp = std::move(builder).build(initial);
  if (!deadlocks.empty())
    model.warnings.push_back(
        deadlock_warning(static_cast<int>(deadlocks.size()), states[deadlocks[0]].id));
}

}  // namespace winmp
