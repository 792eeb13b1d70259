// Gymnasium's env.P, as JSON or as Python prints it: by state and action, a list of
// (probability, next state, reward, terminated).
#include "formats/building/import_builder.hpp"
#include "formats/tables/transitions.hpp"

namespace winmp {
namespace {

bool is_gymnasium(const ModelText& input) {
  if (!input.is_bracketed() || !input.json().is(JsonType::kObject)) return false;
  std::optional<JsonValue> value = input.json();
  for (const JsonType type : {JsonType::kObject, JsonType::kList, JsonType::kList}) {
    value = value->first();
    if (!value || !value->is(type)) return false;
  }
  return !input.json().find("vertices") && !input.json().find("strategy") &&
         !input.json().find("moves");
}

// JSON writes the state 3 as the key "3", and NumPy may write it as 3.0.
std::string state_id(const JsonValue& json) {
  std::string id = json.key();
  if (json.is(JsonType::kNumber) && id.ends_with(".0")) id.resize(id.size() - 2);
  return id;
}

void read_gymnasium(const ModelText& input, LoadedModel& model) {
  refuse_constants(input);
  Transitions transitions({{"reward"}});
  const auto states = input.json().members("the states");
  for (const auto& state : states) transitions.state(state_id(state.first));
  // A wrong choice of the user's gets its message when the model is built.
  const Overrides& overrides = input.overrides;
  const std::string start = overrides.initial.value_or(overrides.result.initial.value_or("0"));
  const int initial = transitions.find_state(start).value_or(0);
  int terminating = 0;
  for (const auto& [state, actions] : states) {
    const int from = transitions.state(state_id(state));
    for (const auto& [action, outcomes] : actions.members("the actions of a state")) {
      Transitions::Row row{from, transitions.action(state_id(action)), from, 0, outcomes.offset()};
      if (!outcomes.first()) transitions.add(row, std::array{Number{}});
      for (const JsonValue& outcome : outcomes.list("the outcomes of an action")) {
        const std::vector<JsonValue> parts = outcome.list("an outcome");
        if (parts.size() != 3 && parts.size() != 4) {
          outcome.fail(
              "Write an outcome as (probability, next state, reward, terminated), with decimal "
              "points.");
        }
        const auto to = transitions.find_state(state_id(parts[1]));
        if (!to) {
          parts[1].fail("There is no state " + quote(state_id(parts[1])) +
                        ". Add it, or check that the text is not cut short.");
        }
        row.probability = parts[0].real("a probability");
        const bool ends = parts.size() == 4 && parts[3].truth("\"terminated\"");
        terminating += ends && row.probability > 0 ? 1 : 0;
        row.to = ends ? initial : *to;
        row.forbidden = parts[2].is_minus_infinity();
        transitions.add(row, std::array{row.forbidden ? Number{} : parts[2].number("a reward")});
      }
    }
  }
  transitions.build_into(input, model, {initial});
  if (terminating > 0) {
    model.warnings.push_back({std::to_string(terminating) +
                              " transition(s) end an episode. The run starts again at the initial "
                              "state, " +
                              quote(model.problem.mdp.vertices[initial].id) +
                              ", unless another is chosen" + on_command_line("--initial ID") +
                              "."});
  }
  apply_overrides(input, model);
}

}  // namespace

Reader gymnasium_reader() {
  return {"gymnasium", "Gymnasium's env.P", {".json", ".txt"}, is_gymnasium, read_gymnasium};
}

}  // namespace winmp
