#include "formats/tables/transitions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "formats/building/import_builder.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr std::size_t kRowsBetweenPolls = 1 << 14;

// A model's rows are held as they were read, beside the MDP that is built from them.
constexpr std::size_t kMostRows = limits::kTransitions / 2;

}  // namespace

int Transitions::Names::number(const std::string& name) {
  const auto [entry, fresh] = numbers.try_emplace(name, static_cast<int>(texts.size()));
  if (fresh) texts.push_back(&entry->first);
  return entry->second;
}

int Transitions::state(const std::string& id) {
  const int number = states_.number(id);
  MdpSize{.vertices = std::ssize(states_.texts)}.check();
  return number;
}

int Transitions::action(const std::string& name) { return actions_.number(name); }

std::optional<int> Transitions::find_state(const std::string& id) const {
  const auto found = states_.numbers.find(id);
  return found == states_.numbers.end() ? std::nullopt : std::optional(found->second);
}

void Transitions::add(const Row& row, std::span<const Number> pay) {
  if (rows_.size() == kMostRows) throw too_many(kMostRows, "transitions");
  MdpSize{.choices = std::ssize(rows_) + 1, .payoffs = std::ssize(payoffs_)}.check();
  if (rows_.size() % kRowsBetweenPolls == 0) throw_if_stopped();
  rows_.push_back(row);
  pay_.insert(pay_.end(), pay.begin(), pay.end());
}

std::vector<int> Transitions::rows_in_order() const {
  std::vector<int> next(states_.texts.size() + 1);
  for (const Row& row : rows_) ++next[row.from + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<int> order(rows_.size());
  for (int r = 0; r < std::ssize(rows_); ++r) order[next[rows_[r].from]++] = r;
  std::vector<int> first_row(actions_.texts.size());
  for (auto first = order.begin(); first != order.end();) {
    const auto last = order.begin() + next[rows_[*first].from];
    for (auto r = last; r-- != first + 1;) first_row[rows_[*r].action] = *r;
    first_row[rows_[*first].action] = *first;
    const auto earlier = [&](int a, int b) {
      return std::pair(first_row[rows_[a].action], a) < std::pair(first_row[rows_[b].action], b);
    };
    std::sort(first, last, earlier);
    first = last;
  }
  return order;
}

void Transitions::build_into(const ModelText& input, LoadedModel& model,
                             const std::vector<int>& initial, const std::string& remedy) const {
  if (rows_.empty()) throw input_error("The model has no transitions. Add at least one.");
  ImportBuilder builder(payoff_names_for(payoffs_, model.warnings), false, input, model, remedy);
  const std::vector<int> order = rows_in_order();
  const std::size_t payoffs = payoffs_.size();
  int unavailable = 0;
  std::string first_unavailable;
  std::vector<ImportBuilder::Choice> choices;
  auto at = order.begin();
  for (int v = 0; v < std::ssize(states_.texts); ++v) {
    const std::string& id = *states_.texts[v];
    choices.clear();
    while (at != order.end() && rows_[*at].from == v) {
      const Row& first = rows_[*at];
      ImportBuilder::Choice choice{*actions_.texts[first.action]};
      choice.locate = [&input, offset = first.offset] { return locate(input.text, offset); };
      bool forbidden = false;
      for (; at != order.end() && rows_[*at].from == v && rows_[*at].action == first.action; ++at) {
        const Row& row = rows_[*at];
        if (row.probability == 0) continue;
        forbidden = forbidden || row.forbidden;
        choice.outcomes.push_back({row.to, row.probability});
        const auto pay = pay_.begin() + static_cast<std::ptrdiff_t>(*at * payoffs);
        choice.outcome_pay.insert(choice.outcome_pay.end(), pay, pay + std::ssize(payoffs_));
      }
      if (!forbidden && !choice.outcomes.empty()) {
        choices.push_back(std::move(choice));
      } else if (unavailable++ == 0) {
        first_unavailable = quote(choice.action) + " in state " + quote(id);
      }
    }
    for (const ImportBuilder::Choice& choice : choices) {
      if (!choice.action.empty() || choices.size() == 1) continue;
      throw input_error("State " + quote(id) + " has rows with an action and rows without one. " +
                            "Name the action in each.",
                        choice.locate());
    }
    builder.add_state(id, {}, choices);
  }
  if (unavailable > 0) {
    model.warnings.push_back({"Left out " + std::to_string(unavailable) +
                              " action(s) that pay minus infinity or have only zeros for "
                              "probabilities, the first of which is " +
                              first_unavailable + "."});
  }
  std::move(builder).build(initial);
}

}  // namespace winmp
