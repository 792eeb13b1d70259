#include "formats/listed/listed_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "formats/imported/import_builder.hpp"
#include "formats/imported/names.hpp"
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

void check_probabilities(const ListedModel::State& state, const ListedModel::Choice& choice) {
  double sum = 0;
  for (const Outcome& outcome : choice.outcomes) sum += outcome.probability;
  if (sums_to_one(sum)) return;
  throw input_error("The probabilities of state " + quote(state.id) + " sum to " +
                        format_double(std::round(sum * 1e10) / 1e10) +
                        ". Make them sum to 1, and check that the file is not cut short. "
                        "Rates, as in a CTMC, are not supported.",
                    {choice.line});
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
  std::vector<Outcome> outcomes = choice.outcomes;
  std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.probability == 0; });
  const Pay& first = pay_of(outcomes[0]);
  if (std::all_of(outcomes.begin(), outcomes.end(),
                  [&](const Outcome& outcome) { return same(pay_of(outcome), first); })) {
    choices.push_back({choice.action, dense(first, count), std::move(outcomes)});
    return;
  }
  if (!model.is_chain) {
    throw input_error(
        "This choice's transitions have different rewards. In an MDP, a reward that depends on "
        "the outcome is not supported: give them all the same one.",
        {choice.line});
  }
  for (const Outcome& outcome : outcomes) {
    choices.push_back({"to " + std::to_string(outcome.target),
                       dense(pay_of(outcome), count),
                       {{outcome.target}},
                       outcome.probability});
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

void ListedModel::add_label(int state, std::string_view label, const Lines& lines) {
  if (label != "init") {
    states[state].pay.set(declare_label(label), {1});
    return;
  }
  if (initial.value_or(state) != state)
    lines.fail("Several initial states are not supported. Label just one \"init\".");
  initial = state;
}

void ListedModel::build_into(LoadedModel& model) const {
  ImportBuilder builder(payoff_names_for(payoffs), is_chain);
  std::set<std::string> ids;
  for (const State& state : states) {
    std::vector<ImportBuilder::Choice> choices;
    for (const Choice& choice : state.choices) {
      check_probabilities(state, choice);
      convert_choice(*this, choice, choices);
    }
    builder.add_state(unique_name(state.id, ids), dense(state.pay, payoffs.size()), choices);
  }
  std::move(builder).build_into(model, initial);
}

}  // namespace winmp
