#include "formats/json/mdp_reader.hpp"

#include <algorithm>
#include <set>

#include "formats/building/model_builder.hpp"
#include "formats/json/name_index.hpp"
#include "formats/json/numbers.hpp"
#include "model/limits.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr std::size_t kVerticesBetweenPolls = 4096;

void declare(NameIndex& index, const JsonValue& name, const std::string& what) {
  const std::string text = name.text(what);
  if (text.empty()) name.fail("Found an empty text for " + what + ". Write a name.");
  if (!index.add(text)) name.fail(quote(text) + " is used twice as " + what + ". Rename one.");
}

NameIndex payoff_index(const JsonValue& list) {
  NameIndex payoffs("payoff");
  for (const JsonValue& name : list.list("\"payoffs\"")) {
    declare(payoffs, name, "a payoff's name");
    const std::string& text = payoffs.names().back();
    if (text == "d") name.fail("\"d\" is the window length in Eval. Rename this payoff.");
  }
  if (payoffs.names().empty()) list.fail("\"payoffs\" is empty. Name at least one payoff.");
  return payoffs;
}

bool lists_outcomes(const JsonValue& next) {
  return next.is(JsonType::kList) && next.first() && next.first()->is(JsonType::kObject);
}

// As written, and without a word on what is malformed.
MdpSize size_of(const std::vector<JsonValue>& vertices, std::int64_t payoffs) {
  MdpSize size{.vertices = std::ssize(vertices), .payoffs = payoffs};
  const auto add_next = [&](const JsonValue& owner) {
    const auto next = owner.find("next");
    if (!next) return;
    const int count = next->count();
    size.choices += next->is(JsonType::kList) && !lists_outcomes(*next) ? count : 1;
    size.transitions += count;
  };
  for (const JsonValue& vertex : vertices) {
    add_next(vertex);
    const auto actions = vertex.find("actions");
    if (!actions || !actions->is(JsonType::kList)) continue;
    for (const JsonValue& action : actions->list({})) add_next(action);
  }
  return size;
}

class MdpReader {
 public:
  MdpReader(const JsonValue& payoffs, const ModelText& input, LoadedModel& model)
      : payoffs_(payoff_index(payoffs)),
        numbers_(model),
        builder_(payoffs.blame([&] { return ModelBuilder(payoffs_.names(), input, model); })) {}

  void read(const JsonValue& list, const std::optional<JsonValue>& initial) && {
    const std::vector<JsonValue> vertices = list.list("\"vertices\"");
    list.blame([&] { size_of(vertices, std::ssize(payoffs_.names())).check(); });
    const std::vector<std::string> keys{"id", "pay", "next", "actions", "memory", "position"};
    for (const JsonValue& vertex : vertices) {
      if (ids_.names().size() % kVerticesBetweenPolls == 0) throw_if_stopped();
      const auto id = vertex.find("id");
      vertex.allow_keys(keys, id ? "vertex " + quote(id->text("a vertex's id")) : "a vertex");
      declare(ids_, vertex.require("id", "a vertex"), "a vertex's id");
    }
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      vertices[v].blame([&] { read_vertex(vertices[v], ids_.names()[v]); });
    }
    if (vertices.empty()) list.fail("The model has no vertices. Add at least one.");
    const std::optional<int> start = initial ? read_initial(*initial) : std::nullopt;
    std::move(builder_).build(start);
  }

 private:
  void read_vertex(const JsonValue& json, const std::string& id) {
    const std::string what = "vertex " + quote(id);
    const auto next = json.find("next");
    const auto actions = json.find("actions");
    if (next.has_value() == actions.has_value()) {
      json.fail("Give " + what + R"( either "next" or "actions". It has )" +
                (next ? "both." : "neither."));
    }
    Vertex vertex{id};
    if (actions) vertex.kind = VertexKind::kActions;
    if (next && (next->is(JsonType::kObject) || lists_outcomes(*next)))
      vertex.kind = VertexKind::kChance;
    if (const auto memory = json.find("memory")) {
      vertex.memory = memory->whole("\"memory\" of " + what, 1, limits::kMemory);
    }
    if (const auto position = json.find("position")) {
      const std::string place = "\"position\" of " + what;
      const std::vector<JsonValue> xy = position->list(place);
      if (xy.size() != 2) position->fail("Write " + place + " as [x, y].");
      vertex.position = {xy[0].real(place), xy[1].real(place)};
    }
    builder_.add_vertex(std::move(vertex), read_pay(json, what));
    if (actions) {
      read_actions(*actions, what);
    } else if (next->is(JsonType::kList) && !lists_outcomes(*next)) {
      read_successors(*next, what);
    } else {
      read_choice(*next, what);
    }
  }

  static std::vector<JsonValue> ways_on(const JsonValue& json, const std::string& what) {
    std::vector<JsonValue> all = json.list("the moves of " + what);
    if (all.empty()) {
      json.fail("There is no way on from " + what + ". Give it a successor, which may be itself.");
    }
    return all;
  }

  void read_successors(const JsonValue& next, const std::string& what) {
    NameIndex seen("successor");
    for (const JsonValue& successor : ways_on(next, what)) {
      if (seen.add(successor.text("a successor of " + what))) read_choice(successor, what);
    }
  }

  void read_actions(const JsonValue& actions, const std::string& vertex) {
    NameIndex names("action");
    for (const JsonValue& action : ways_on(actions, vertex)) {
      const std::string unnamed = "an action of " + vertex;
      action.allow_keys({"name", "pay", "next"}, unnamed);
      declare(names, action.require("name", unnamed), "the name of " + unnamed);
      const std::string& name = names.names().back();
      const std::string what = "action " + quote(name) + " of " + vertex;
      const JsonValue next = action.require("next", what);
      if (next.is(JsonType::kList) && !lists_outcomes(next)) {
        next.fail("\"next\" of " + what + " is a list without outcomes. Write one id, " +
                  R"({id: probability}, or [{"to": id, "p": probability, "pay": ...}].)");
      }
      read_choice(next, what, name, read_pay(action, what));
    }
  }

  // `next` is one id, a distribution, or a list of outcomes.
  void read_choice(const JsonValue& next, const std::string& what, const std::string& action = {},
                   const std::vector<Number>& pay = {}) {
    const std::string place = "\"next\" of " + what;
    const std::string probability = "a probability of " + what;
    std::vector<Outcome> outcomes;
    std::vector<Number> outcome_pay;
    if (next.is(JsonType::kObject)) {
      for (const auto& [id, p] : next.members(place))
        outcomes.push_back({ids_.find(id, place), numbers_.probability(p, probability)});
    } else if (next.is(JsonType::kList)) {
      const std::string outcome = "an outcome of " + what;
      const std::vector<JsonValue> all = next.list(place);
      for (const JsonValue& json : all) {
        json.allow_keys({"to", "p", "pay"}, outcome);
        const bool is_sure = all.size() == 1 && !json.find("p");
        outcomes.push_back(
            {ids_.find(json.require("to", outcome), place),
             is_sure ? 1 : numbers_.probability(json.require("p", outcome), probability)});
        const std::vector<Number> own = read_pay(json, outcome);
        if (own.empty()) continue;
        outcome_pay.resize(all.size() * own.size());
        std::copy(own.begin(), own.end(), &outcome_pay[(outcomes.size() - 1) * own.size()]);
      }
    } else {
      outcomes.push_back({ids_.find(next, place), 1});
    }
    next.blame([&] {
      builder_.add_choice(outcomes, action, pay, outcome_pay, [&] { return next.location(); });
    });
  }

  std::vector<Number> read_pay(const JsonValue& owner, const std::string& what) {
    const auto json = owner.find("pay");
    if (!json) return {};
    const std::string place = "\"pay\" of " + what;
    std::vector<Number> pay(payoffs_.names().size());
    if (json->is(JsonType::kObject)) {
      for (const auto& [name, value] : json->members(place)) {
        pay[payoffs_.find(name, place)] = numbers_.payoff(value, place);
      }
      return pay;
    }
    if (pay.size() == 1 && !json->is(JsonType::kList)) return {numbers_.payoff(*json, place)};
    const std::vector<JsonValue> values = json->list(place);
    if (values.size() > pay.size()) {
      json->fail(place + " has " + std::to_string(values.size()) +
                 " numbers, but \"payoffs\" names " + std::to_string(pay.size()) +
                 ". Remove a number or add a payoff; write a decimal comma as a point.");
    }
    for (std::size_t i = 0; i < values.size(); ++i) pay[i] = numbers_.payoff(values[i], place);
    return pay;
  }

  std::optional<int> read_initial(const JsonValue& json) {
    const std::string place = "\"initial\"";
    std::vector<Outcome> draw;
    if (json.is(JsonType::kObject)) {
      for (const auto& [id, p] : json.members(place))
        draw.push_back(
            {ids_.find(id, place), numbers_.probability(p, "a probability of " + place)});
    } else if (json.is(JsonType::kList)) {
      std::set<int> listed;
      for (const JsonValue& id : json.list(place)) listed.insert(ids_.find(id, place));
      for (const int v : listed) draw.push_back({v, 1 / static_cast<double>(listed.size())});
    } else {
      return ids_.find(json, place);
    }
    if (draw.empty()) json.fail(place + " is empty. Name a vertex, or leave the key out.");
    if (builder_.overrides_start()) return std::nullopt;
    return builder_.add_start(draw, [&] { return json.location(); });
  }

  NameIndex payoffs_;
  NameIndex ids_{"vertex"};
  JsonNumbers numbers_;
  ModelBuilder builder_;
};

}  // namespace

std::vector<std::string> read_payoff_names(const JsonValue& json) {
  return payoff_index(json.require("payoffs", "the model")).names();
}

void read_json_mdp(const ModelText& input, LoadedModel& model) {
  const JsonValue json = input.json();
  MdpReader(json.require("payoffs", "the model"), input, model)
      .read(json.require("vertices", "the model"), json.find("initial"));
}

}  // namespace winmp
