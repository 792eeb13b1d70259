// PRISM's explicit files: a ".tra", with ".sta", ".lab", ".srew" and ".trew" beside it.
#include <algorithm>
#include <climits>

#include "formats/lines.hpp"
#include "formats/listed_model.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

// Moves to the next line that is no comment. A comment may name a reward structure.
bool next_data(Lines& lines, std::string* name = nullptr) {
  while (lines.next() && lines.words()[0].starts_with('#')) {
    const std::size_t open = lines.line().find('"');
    if (name != nullptr && open != std::string_view::npos)
      *name = lines.line().substr(open + 1, lines.line().rfind('"') - open - 1);
    for (const char* type : {"CTMC", "CTMDP", "POMDP", "IMDP", "IDTMC", "SMG", "LTS"}) {
      if (lines.line().find(std::string("Transitions (") + type) != std::string_view::npos) {
        lines.fail(std::string("Models of type ") + type +
                   " are not supported. Use an MDP or a DTMC.");
      }
    }
  }
  return !lines.words().empty();
}

void expect_all_rows(const Lines& lines, std::int64_t missing) {
  if (missing != 0)
    lines.fail(
        "The number of rows is not what the first line says. Check that the file is not cut "
        "short.");
}

void read_transitions(Lines lines, ListedModel& model) {
  next_data(lines);
  model.is_chain = lines.words().size() == 2;
  const std::size_t to = model.is_chain ? 1 : 2;
  const auto count = static_cast<int>(lines.whole(0, "the number of states", 1, limits::kVertices));
  std::int64_t rows = lines.whole(to, "the number of transitions", 0, limits::kTransitions);
  for (const int s : Range{0, count}) model.states.push_back({std::to_string(s)});
  for (; next_data(lines); --rows) {
    std::vector<ListedModel::Choice>& choices =
        model.states[lines.index(0, "a state", count)].choices;
    const int c =
        model.is_chain ? 0 : lines.index(1, "a choice", static_cast<int>(choices.size()) + 1);
    if (c == std::ssize(choices))
      choices.push_back(
          {lines.words().size() > to + 2 ? std::string(lines.words()[to + 2]) : std::to_string(c)});
    choices[c].outcomes.push_back({lines.index(to, "a state", count), lines.probability(to + 1)});
  }
  expect_all_rows(lines, rows);
}

void read_states(Lines lines, ListedModel& model) {
  next_data(lines);
  const std::vector<std::string_view> variables = lines.words();
  while (next_data(lines)) {
    std::string id;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      id.append(i > 0 ? "," : "")
          .append(variables[i])
          .append("=")
          .append(lines.word(i + 1, "a value"));
    }
    model.states[lines.index(0, "a state", static_cast<int>(model.states.size()))].id = id;
  }
}

void read_labels(Lines lines, ListedModel& model) {
  next_data(lines);
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < lines.words().size(); i += 2)
    names.push_back(lines.word(i + 1, "a label's name"));
  while (next_data(lines)) {
    const int state = lines.index(0, "a state", static_cast<int>(model.states.size()));
    for (std::size_t i = 1; i < lines.words().size(); ++i)
      model.add_label(state, names[lines.index(i, "a label", static_cast<int>(names.size()))]);
  }
}

// Fills the last payoff.
void read_rewards(Lines lines, bool of_states, ListedModel& model) {
  const int payoff = static_cast<int>(model.payoffs.size()) - 1;
  const int count = static_cast<int>(model.states.size());
  next_data(lines, &model.payoffs.back());
  const std::size_t column = of_states ? 1 : model.is_chain ? 2 : 3;
  std::int64_t rows = lines.whole(column == 3 ? 2 : 1, "the number of rewards", 0, INT_MAX);
  std::map<const ListedModel::Choice*, std::size_t> uncovered;
  const auto refuse = [&] {
    lines.fail(
        "A reward that depends on a choice's outcome is not supported. Give all its outcomes the "
        "same reward.");
  };
  for (; next_data(lines); --rows) {
    ListedModel::State& state = model.states[lines.index(0, "a state", count)];
    const Number reward = lines.number(column, "a reward");
    if (of_states) state.pay[payoff] = reward;
    if (of_states || reward.numerator == 0) continue;
    if (state.choices.empty()) lines.fail("This state has no transitions. Remove its reward.");
    ListedModel::Choice& choice =
        state.choices[model.is_chain
                          ? 0
                          : lines.index(1, "a choice", static_cast<int>(state.choices.size()))];
    if (choice.pay.try_emplace(payoff, reward).first->second.to_double() != reward.to_double())
      refuse();
    --uncovered.try_emplace(&choice, choice.outcomes.size()).first->second;
  }
  expect_all_rows(lines, rows);
  if (std::any_of(uncovered.begin(), uncovered.end(),
                  [](const auto& entry) { return entry.second != 0; }))
    refuse();
}

}  // namespace

bool is_explicit(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first != std::string_view::npos &&
         (text[first] == '#' || (text[first] >= '0' && text[first] <= '9'));
}

ListedModel read_explicit(std::string_view transitions, const ModelSource& source) {
  ListedModel model;
  read_transitions(Lines(transitions), model);
  const std::string stem = source.name.substr(0, source.name.rfind('.'));
  const auto sibling = [&](const std::string& ending) -> std::optional<std::string> {
    const std::optional<std::string> bytes =
        source.sibling ? source.sibling(stem + ending) : std::nullopt;
    if (!bytes) return {};
    return decode_text(*bytes);
  };
  for (int i = 0; i <= limits::kPayoffs; ++i) {
    const std::string number = i > 0 ? std::to_string(i) : "";
    const std::optional<std::string> of_states = sibling(number + ".srew");
    const std::optional<std::string> of_choices = sibling(number + ".trew");
    if (!of_states && !of_choices && i > 0) break;
    if (of_states || of_choices) model.payoffs.push_back("reward" + number);
    if (of_states) read_rewards(Lines(*of_states, "", stem + number + ".srew"), true, model);
    if (of_choices) read_rewards(Lines(*of_choices, "", stem + number + ".trew"), false, model);
  }
  if (const auto text = sibling(".sta")) read_states(Lines(*text, ":(),", stem + ".sta"), model);
  if (const auto text = sibling(".lab")) read_labels(Lines(*text, ":=\"", stem + ".lab"), model);
  return model;
}

}  // namespace winmp
