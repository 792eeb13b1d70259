#include "formats/listed/listed_model.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "formats/building/import_builder.hpp"
#include "formats/building/names.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

using Pay = ListedModel::Pay;

std::vector<Number> dense(const Pay& pay, std::size_t count) {
  std::vector<Number> numbers(pay.entries.empty() ? 0 : count);
  for (const auto& [i, number] : pay.entries) numbers[i] = number;
  return numbers;
}

bool same(const Pay& a, const Pay& b) {
  const auto equal = [](const auto& x, const auto& y) {
    return x.first == y.first && x.second.to_double() == y.second.to_double();
  };
  return &a == &b ||
         std::equal(a.entries.begin(), a.entries.end(), b.entries.begin(), b.entries.end(), equal);
}

void check_size(const ListedModel& model) {
  const int choices = std::max(model.expected_choices, model.choice_count);
  if (choices > limits::kListedChoices) throw too_many(limits::kListedChoices, "choices");
  MdpSize{std::ssize(model.states), choices, model.outcome_count, std::ssize(model.payoffs)}
      .check();
}

// In a chain, a choice whose transitions pay differently becomes one for each transition.
void convert_choice(const ListedModel& model, const ListedModel::Choice& choice,
                    std::vector<ImportBuilder::Choice>& choices) {
  const std::size_t count = model.payoffs.size();
  const auto pay_of = [&](const Outcome& outcome) -> const Pay& {
    const auto found = choice.pay_by_target.find(outcome.target);
    return found == choice.pay_by_target.end() ? choice.pay : found->second;
  };
  std::set<int> unmet;
  for (const auto& entry : choice.pay_by_target) unmet.insert(entry.first);
  for (const Outcome& outcome : choice.outcomes) unmet.erase(outcome.target);
  if (!unmet.empty()) {
    throw input_error("This choice has a reward for a transition to " +
                          std::to_string(*unmet.begin()) +
                          ", which it lacks. Export all the files again.",
                      {choice.line});
  }
  const Locator locate = [line = choice.line] { return Location{line}; };
  std::vector<Outcome> outcomes = choice.outcomes;
  std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.probability == 0; });
  const Pay& first = outcomes.empty() ? choice.pay : pay_of(outcomes[0]);
  if (std::all_of(outcomes.begin(), outcomes.end(),
                  [&](const Outcome& outcome) { return same(pay_of(outcome), first); })) {
    choices.push_back({choice.action, dense(first, count), std::move(outcomes), 1, locate});
    return;
  }
  if (!model.is_chain) {
    std::vector<Number> pay(outcomes.size() * count);
    for (std::size_t o = 0; o < outcomes.size(); ++o) {
      for (const auto& [i, number] : pay_of(outcomes[o]).entries) pay[o * count + i] = number;
    }
    choices.push_back({choice.action, {}, std::move(outcomes), 1, locate, std::move(pay)});
    return;
  }
  // Each part carries the sum of the whole, for the builder to judge.
  double sum = 0;
  for (const Outcome& outcome : outcomes) sum += outcome.probability;
  for (const Outcome& outcome : outcomes) {
    if (outcome.probability < 0)
      throw input_error("A probability is negative. Use a number from 0 to 1.", locate());
    choices.push_back({"to " + std::to_string(outcome.target),
                       dense(pay_of(outcome), count),
                       {{outcome.target, sums_to_one(sum) ? 1 : sum}},
                       outcome.probability,
                       locate});
  }
}

}  // namespace

int read_count(const Lines& lines, std::size_t i, const std::string& what, int least, int limit) {
  const std::int64_t count =
      lines.whole(i, "the number of " + what, least, std::numeric_limits<std::int64_t>::max());
  if (count > limit) throw too_many(limit, what);
  return static_cast<int>(count);
}

void ListedModel::Pay::set(int payoff, Number number) {
  const auto at = std::partition_point(entries.begin(), entries.end(),
                                       [&](const auto& entry) { return entry.first < payoff; });
  if (at != entries.end() && at->first == payoff) {
    at->second = number;
  } else {
    entries.emplace(at, payoff, number);
  }
}

void ListedModel::expect(int state_total, int choice_total) {
  expected_choices = std::max(state_total, choice_total);
  check_size(*this);
  states.reserve(state_total);
}

ListedModel::Choice& ListedModel::add_choice(State& state, std::string action, const Lines& lines) {
  ++choice_count;
  check_size(*this);
  return state.choices.emplace_back(Choice{std::move(action), lines.number()});
}

void ListedModel::add_outcome(Choice& choice, Outcome outcome) {
  ++outcome_count;
  check_size(*this);
  choice.outcomes.push_back(outcome);
}

int ListedModel::add_payoff(std::string name) {
  payoffs.push_back(std::move(name));
  check_size(*this);
  return static_cast<int>(payoffs.size()) - 1;
}

int ListedModel::declare_label(std::string_view label) {
  if (const auto found = labels.find(label); found != labels.end()) return found->second;
  return labels[std::string(label)] = add_payoff(std::string(label));
}

void ListedModel::add_label(int state, std::string_view label) {
  if (label == "init") {
    initial.push_back(state);
  } else {
    states[state].pay.set(declare_label(label), {1});
  }
}

void ListedModel::build_into(const ModelText& input, LoadedModel& model) && {
  std::vector<PayoffSource> sources;
  for (const std::string& name : payoffs) sources.push_back({name});
  for (const auto& label : labels) sources[label.second].is_label = true;
  ImportBuilder builder(
      payoff_names_for(sources, model.warnings), is_chain, input, model,
      " Check that the file is not cut short. Rates, as in a CTMC, are not supported.");
  std::set<std::string> ids;
  for (State& state : states) {
    std::vector<ImportBuilder::Choice> choices;
    for (const Choice& choice : std::exchange(state.choices, {}))
      convert_choice(*this, choice, choices);
    builder.add_state(unique_name(state.id, ids), dense(state.pay, payoffs.size()), choices);
  }
  std::sort(initial.begin(), initial.end());
  initial.erase(std::unique(initial.begin(), initial.end()), initial.end());
  std::move(builder).build(initial);
  apply_overrides(input, model);
}

}  // namespace winmp
