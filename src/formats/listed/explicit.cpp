// PRISM's explicit files: a ".tra" with ".sta", ".lab", ".srew" and ".trew" beside it, or a
// ".pexp", which has them all under headings.
#include <algorithm>
#include <climits>

#include "formats/building/import_builder.hpp"
#include "formats/lines.hpp"
#include "formats/listed/listed_model.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

// The words of a comment line after its "#".
std::string_view heading(const Lines& lines) {
  const std::string_view line = lines.line().substr(0, lines.line().find_last_not_of(" \t") + 1);
  if (lines.words().empty() || !lines.words()[0].starts_with('#')) return {};
  return line.substr(std::min(line.find_first_not_of("# \t"), line.size()));
}

bool begins_part(const Lines& lines) {
  const std::string_view text = heading(lines);
  return text == "States" || text == "Labels" || text == "State rewards" ||
         text == "Transition rewards" || text.starts_with("Reward structure");
}

// Moves to the next line that is no comment. False at the end of the file or of its part.
bool next_row(Lines& lines) {
  while (lines.next() && !begins_part(lines)) {
    if (!lines.words()[0].starts_with('#')) return true;
  }
  return false;
}

// Moves past the comments that open a part, and returns them.
std::string open_part(Lines& lines) {
  std::string comments;
  if (lines.words().empty()) lines.next();
  for (; !lines.words().empty() && lines.words()[0].starts_with('#'); lines.next())
    comments.append(heading(lines)).append("\n");
  return comments;
}

void expect_none_missing(const Lines& lines, std::int64_t missing, const std::string& what) {
  if (missing == 0) return;
  lines.fail("There are " + std::string(missing > 0 ? "fewer " : "more ") + what +
             " than were announced. Check that the file is not cut short.");
}

void read_transitions(Lines& lines, ListedModel& model) {
  const std::string comments = open_part(lines);
  for (const std::string type :
       {"CTMC", "CTMDP", "POMDP", "IMDP", "IDTMC", "IPOMDP", "SMG", "LTS"}) {
    if (comments.find("Transitions (" + type) != std::string::npos ||
        (type == "POMDP" && lines.words().size() == 4))
      lines.fail(unsupported_type(type));
  }
  if (lines.line().find_first_of("=(") != std::string_view::npos ||
      comments.find(" rewards\n") != std::string::npos)
    lines.fail("This file has no transitions. Give the .tra file; those beside it are read too.");
  model.is_chain = lines.words().size() == 2;
  const std::size_t to = model.is_chain ? 1 : 2;
  const int count = read_count(lines, 0, "states", 1, limits::kVertices);
  std::int64_t rows = read_count(lines, to, "transitions", 0, limits::kTransitions);
  model.expect(count,
               model.is_chain ? 0 : read_count(lines, 1, "choices", 0, limits::kListedChoices));
  for (const int s : Range{0, count}) model.states.push_back({std::to_string(s)});
  for (; next_row(lines); --rows) {
    ListedModel::State& state = model.states[lines.index(0, "a state", count)];
    std::vector<ListedModel::Choice>& choices = state.choices;
    const int c =
        model.is_chain ? 0 : lines.index(1, "a choice", static_cast<int>(choices.size()) + 1);
    const bool named = lines.words().size() > to + 2;
    if (c == std::ssize(choices))
      model.add_choice(state, named ? std::string(lines.words()[to + 2]) : std::to_string(c),
                       lines);
    model.add_outcome(choices[c], {lines.index(to, "a state", count), lines.probability(to + 1)});
  }
  expect_none_missing(lines, rows, "transitions");
}

void read_states(Lines& lines, ListedModel& model) {
  lines.separate_by(":(),");
  open_part(lines);
  const std::vector<std::string_view> variables = lines.words();
  const int count = static_cast<int>(model.states.size());
  int rows = count;
  for (; next_row(lines); --rows) {
    std::string& id = model.states[lines.index(0, "a state", count)].id;
    id.clear();
    for (std::size_t i = 0; i < variables.size(); ++i)
      id.append(i > 0 ? "," : "")
          .append(variables[i])
          .append("=")
          .append(lines.word(i + 1, "a value"));
  }
  expect_none_missing(lines, rows, "states");
}

void read_labels(Lines& lines, ListedModel& model) {
  lines.separate_by(":=\"");
  open_part(lines);
  std::map<int, std::string_view> names;
  for (std::size_t i = 0; i < lines.words().size(); i += 2) {
    const std::string_view name = lines.word(i + 1, "a label's name");
    names[lines.index(i, "a label's number", INT_MAX)] = name;
    if (name != "init" && name != "deadlock") model.declare_label(name);
  }
  while (next_row(lines)) {
    const int state = lines.index(0, "a state", static_cast<int>(model.states.size()));
    for (std::size_t i = 1; i < lines.words().size(); ++i) {
      const auto found = names.find(lines.index(i, "a label's number", INT_MAX));
      if (found == names.end()) lines.fail("This label is not in the first line. Add it there.");
      model.add_label(state, found->second);
    }
  }
}

// The name in 'Reward structure "name"', or nothing.
std::string reward_name(const std::string& comments) {
  const std::size_t open = comments.find('"', comments.find("Reward structure"));
  if (open == std::string::npos) return {};
  return comments.substr(open + 1, comments.find_first_of("\"\n", open + 1) - open - 1);
}

// Fills the last payoff, from the line after the comments on.
void read_rewards(Lines& lines, bool of_states, ListedModel& model) {
  const int payoff = static_cast<int>(model.payoffs.size()) - 1;
  const int count = static_cast<int>(model.states.size());
  const std::size_t column = of_states ? 1 : model.is_chain ? 2 : 3;
  if (lines.whole(0, "the number of states", 0, INT_MAX) != count)
    lines.fail("These rewards are for a model with another number of states. Export all again.");
  std::int64_t rows = lines.whole(column == 3 ? 2 : 1, "the number of rewards", 0, INT_MAX);
  for (; next_row(lines); --rows) {
    ListedModel::State& state = model.states[lines.index(0, "a state", count)];
    const Number reward = lines.number(column, "a reward");
    if (reward.numerator == 0) continue;
    if (of_states) {
      state.pay.set(payoff, reward);
      continue;
    }
    const int c = model.is_chain ? 0 : lines.index(1, "a choice", INT_MAX);
    const int target = lines.index(column - 1, "a state", count);
    if (c >= std::ssize(state.choices))
      lines.fail("The state has no such choice. Remove its reward.");
    state.choices[c].pay_by_target[target].set(payoff, reward);
  }
  expect_none_missing(lines, rows, "rewards");
}

// The parts that follow the transitions in a ".pexp".
void read_further_parts(Lines& lines, ListedModel& model) {
  std::optional<std::string> lacks_transitions;  // The reward structure of the part before.
  while (!lines.words().empty()) {
    if (heading(lines) == "States") {
      read_states(lines, model);
    } else if (heading(lines) == "Labels") {
      read_labels(lines, model);
    } else {
      lines.separate_by("");
      const std::string comments = open_part(lines);
      const std::string name = reward_name(comments);
      const bool of_states = comments.find("State rewards") != std::string::npos;
      if (of_states || lacks_transitions != name) model.add_payoff(name);
      read_rewards(lines, of_states, model);
      lacks_transitions = of_states ? std::optional(name) : std::nullopt;
      continue;
    }
    lacks_transitions.reset();
  }
}

void read_companions(const ModelSource& source, ListedModel& model) {
  const std::size_t dot = source.name.find_last_of("./");
  const std::string stem = dot != std::string::npos && source.name[dot] == '.'
                               ? source.name.substr(0, dot)
                               : source.name;
  const auto read = [&](const std::string& ending, const auto& reader) {
    const std::optional<std::string> bytes = source.sibling(stem + ending);
    if (!bytes) return false;
    const std::string text = decode_text(*bytes);
    Lines lines(text, "", stem + ending);
    reader(lines, model);
    return true;
  };
  for (int i = 0; i <= limits::kPayoffs + 1; ++i) {
    const std::string number = i > 0 ? std::to_string(i) : "";
    bool found = false;
    for (const bool of_states : {true, false}) {
      found |= read(number + (of_states ? ".srew" : ".trew"), [&](Lines& lines, ListedModel&) {
        if (!found) model.add_payoff("reward" + number);
        const std::string name = reward_name(open_part(lines));
        if (!name.empty()) model.payoffs.back() = name;
        read_rewards(lines, of_states, model);
      });
    }
    if (!found && i > 0) break;
  }
  read(".sta", read_states);
  read(".lab", read_labels);
}

bool is_explicit(const ModelText& input) {
  const std::string_view text = input.text;
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first != std::string_view::npos &&
         (text[first] == '#' || (text[first] >= '0' && text[first] <= '9'));
}

void read_explicit(const ModelText& input, LoadedModel& loaded) {
  refuse_constants(input);
  ListedModel model;
  Lines lines(input.text);
  read_transitions(lines, model);
  if (!lines.words().empty()) {
    read_further_parts(lines, model);
  } else if (input.source.sibling) {
    read_companions(input.source, model);
  }
  if (model.initial.empty()) model.initial = {0};
  std::move(model).build_into(input, loaded);
}

}  // namespace

Reader explicit_reader() {
  return {"explicit",
          "PRISM's explicit files",
          {".tra", ".pexp", ".sta", ".lab", ".srew", ".trew"},
          is_explicit,
          read_explicit};
}

}  // namespace winmp
