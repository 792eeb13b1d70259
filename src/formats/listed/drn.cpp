// Storm's DRN format.
#include "formats/building/import_builder.hpp"
#include "formats/lines.hpp"
#include "formats/listed/listed_model.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

struct Counts {
  int states = 0;
  std::optional<int> choices;
  std::optional<std::size_t> rewards;  // Known from the first list of them.
  std::vector<std::string> spaced_rewards;
};

// Storm writes a blank after each name, so a reward structure without a name shows as a blank.
std::vector<std::string> names_between_blanks(std::string_view line) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < line.size() && names.size() <= limits::kPayoffs;
       at += names.back().size() + 1) {
    names.emplace_back(line.substr(at, line.find(' ', at) - at));
  }
  return names;
}

// Reads the header up to "@model".
Counts read_header(Lines& lines, ListedModel& model) {
  Counts counts;
  std::string_view section;
  while (lines.next() && lines.words()[0] != "@model") {
    const std::string_view first = lines.words()[0];
    if (first.starts_with("//")) continue;
    if (first == "@type") {
      const std::string_view type = lines.word(1, "the model type");
      if (type != "MDP" && type != "DTMC") lines.fail(unsupported_type(type));
      model.is_chain = type == "DTMC";
    } else if (first == "@value_type" && lines.line().find("nterval") != std::string_view::npos) {
      lines.fail("Interval models are not supported. Choose one probability from each interval.");
    } else if (first.starts_with('@')) {
      section = first;
    } else if (section == "@reward_models") {
      model.payoffs.assign(lines.words().begin(), lines.words().end());
      counts.spaced_rewards = names_between_blanks(lines.line());
    } else if (section == "@nr_states") {
      counts.states = read_count(lines, 0, "states", 1, limits::kVertices);
    } else if (section == "@nr_choices") {
      counts.choices = read_count(lines, 0, "choices", 0, limits::kListedChoices);
    } else {
      lines.fail("Unexpected text under " + quote(section) +
                 ". Parameters and placeholders are not supported: export with plain numbers.");
    }
  }
  if (counts.states == 0)
    lines.fail(R"(The header has no "@nr_states". Check that the file is not cut short.)");
  return counts;
}

// The lines that begin an action. The header need not say how many there are.
int count_actions(std::string_view text) {
  constexpr std::string_view kWord = "action ";
  int count = 0;
  for (std::size_t at = text.find(kWord, 1); at != text.npos; at = text.find(kWord, at + 1)) {
    const std::size_t before = text.find_last_not_of(" \t", at - 1);
    if (before != text.npos && text[before] == '\n') ++count;
  }
  return count;
}

// Reads "[1, 2]" if it follows the line's first two words, and returns the rest of the line.
std::string_view read_rewards(const Lines& lines, Counts& counts, ListedModel& model,
                              ListedModel::Pay& pay) {
  const std::string_view second = lines.word(1, "a number or a name");
  std::string_view rest = lines.line().substr(second.data() + second.size() - lines.line().data());
  if (lines.words().size() < 3 || !lines.words()[2].starts_with('[')) return rest;
  const std::size_t end = rest.find(']');
  if (end == std::string_view::npos) lines.fail("The list of rewards is not closed. Add \"]\".");
  Lines list(rest.substr(0, end), "[,");
  list.next();
  const std::size_t count = list.words().size();
  if (!counts.rewards && model.labels.empty()) {
    if (model.payoffs.empty()) model.payoffs.resize(count);
    if (count != model.payoffs.size() && count == counts.spaced_rewards.size())
      model.payoffs = counts.spaced_rewards;
  }
  if (!counts.rewards) counts.rewards = model.payoffs.size() - model.labels.size();
  if (count != counts.rewards)
    lines.fail("Give one reward for each name under \"@reward_models\".");
  for (int i = 0; i < std::ssize(list.words()); ++i) {
    const std::optional<Number> reward = Number::parse(list.words()[i]);
    if (!reward) lines.fail("Found " + quote(list.words()[i]) + " for a reward. Write a number.");
    if (reward->numerator != 0) pay.set(i, *reward);
  }
  return rest.substr(end + 1);
}

// Storm's comment "//[x=1 & !b]" as "x=1,b=false"; empty for any other comment.
std::string valuation(std::string_view comment) {
  const std::size_t open = comment.find_first_not_of("/ \t");
  const std::size_t close = comment.rfind(']');
  if (close == std::string_view::npos || comment[open] != '[') return {};
  Lines parts(comment.substr(open, close - open), "[&,");
  parts.next();
  std::string id;
  for (std::string_view part : parts.words()) {
    const bool negated = part.starts_with('!');
    id.append(id.empty() ? "" : ",").append(part.substr(negated ? 1 : 0));
    if (part.find('=') == std::string_view::npos) id += negated ? "=false" : "=true";
  }
  return id;
}

void read_state_labels(std::string_view rest, ListedModel& model) {
  for (std::size_t at = rest.find_first_not_of(" \t");
       at != std::string_view::npos && !rest.substr(at).starts_with("//");) {
    const bool quoted = rest[at] == '"';
    at += quoted ? 1 : 0;
    const std::string_view label =
        rest.substr(at, rest.find_first_of(quoted ? "\"" : " \t", at) - at);
    model.add_label(static_cast<int>(model.states.size()) - 1, label);
    at = rest.find_first_not_of(" \t", at + label.size() + 1);
  }
}

bool is_drn(const ModelText& input) {
  Lines lines(input.text.substr(0, 100'000));
  while (lines.next() && lines.words()[0].starts_with("//")) {
  }
  return !lines.words().empty() && lines.words()[0].starts_with('@');
}

void read_drn(const ModelText& input, LoadedModel& loaded) {
  refuse_constants(input);
  ListedModel model;
  Lines lines(input.text, ":");
  Counts counts = read_header(lines, model);
  const int count = counts.states;
  const std::optional<int> choice_count = counts.choices;
  model.expect(count, count_actions(input.text));
  while (lines.next()) {
    const std::string_view first = lines.words()[0];
    if (first.starts_with("//")) {
      if (model.states.empty() || !model.states.back().choices.empty()) continue;
      if (std::string id = valuation(lines.line()); !id.empty()) model.states.back().id = id;
    } else if (first == "state") {
      if (lines.index(1, "a state", count) != std::ssize(model.states))
        lines.fail("List the states in order, from 0.");
      model.states.push_back({std::string(lines.words()[1])});
      read_state_labels(read_rewards(lines, counts, model, model.states.back().pay), model);
    } else if (first == "action" && !model.states.empty()) {
      std::vector<ListedModel::Choice>& choices = model.states.back().choices;
      if (model.is_chain && !choices.empty())
        lines.fail("A state of a DTMC has one action. Declare the type MDP.");
      const std::string name(lines.word(1, "the action's name"));
      const std::string action = name == "__NOLABEL__" ? std::to_string(choices.size()) : name;
      read_rewards(lines, counts, model, model.add_choice(model.states.back(), action, lines).pay);
    } else if (!model.states.empty() && !model.states.back().choices.empty() &&
               (lines.words().size() == 2 || lines.line().find('[') != std::string_view::npos)) {
      model.add_outcome(model.states.back().choices.back(),
                        {lines.index(0, "a state", count), lines.probability(1)});
    } else {
      lines.fail(R"(Expected "state N", "action NAME" or "TARGET : PROBABILITY", in that order.)");
    }
  }
  if (std::ssize(model.states) != count || model.choice_count < choice_count.value_or(0) ||
      (!choice_count && model.states.back().choices.empty())) {
    lines.fail(
        "The file has fewer states or choices than its header says. Check that it is not cut "
        "short.");
  }
  std::move(model).build_into(input, loaded);
}

}  // namespace

Reader drn_reader() { return {"drn", "Storm's DRN", {".drn"}, is_drn, read_drn}; }

}  // namespace winmp
