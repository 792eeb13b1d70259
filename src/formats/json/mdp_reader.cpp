#include "formats/json/mdp_reader.hpp"

#include "formats/json/name_index.hpp"
#include "model/limits.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {
namespace {

void declare(NameIndex& index, const JsonValue& name, const std::string& what) {
  const std::string text = name.text(what);
  if (text.empty()) name.fail("Found an empty text for " + what + ". Write a name.");
  if (!index.add(text)) name.fail(quote(text) + " is used twice as " + what + ". Rename one.");
}

NameIndex read_payoff_names(const JsonValue& list) {
  NameIndex payoffs("payoff");
  for (const JsonValue& name : list.list("\"payoffs\"")) {
    declare(payoffs, name, "a payoff's name");
    const std::string& text = payoffs.names().back();
    if (text == "d") name.fail("\"d\" is the window length in Eval. Rename this payoff.");
  }
  if (payoffs.names().empty()) list.fail("\"payoffs\" is empty. Name at least one payoff.");
  return payoffs;
}

// As written, and without a word on what is malformed.
MdpSize size_of(const std::vector<JsonValue>& vertices, std::int64_t payoffs) {
  MdpSize size{.vertices = std::ssize(vertices), .payoffs = payoffs};
  const auto add_next = [&](const JsonValue& owner) {
    const auto next = owner.find("next");
    if (!next) return;
    const int count = next->count();
    size.choices += next->is(JsonType::kList) ? count : 1;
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
  explicit MdpReader(const JsonValue& payoffs)
      : payoffs_(read_payoff_names(payoffs)),
        builder_(payoffs.blame([&] { return MdpBuilder(payoffs_.names()); })) {}

  Mdp read(const JsonValue& list, const std::optional<JsonValue>& initial) && {
    const std::vector<JsonValue> vertices = list.list("\"vertices\"");
    list.blame([&] { size_of(vertices, std::ssize(payoffs_.names())).check(); });
    const std::vector<std::string> keys{"id", "pay", "next", "actions", "memory", "position"};
    for (const JsonValue& vertex : vertices) {
      const auto id = vertex.find("id");
      vertex.allow_keys(keys, id ? "vertex " + quote(id->text("a vertex's id")) : "a vertex");
      declare(ids_, vertex.require("id", "a vertex"), "a vertex's id");
    }
    for (std::size_t v = 0; v < vertices.size(); ++v) {
      vertices[v].blame([&] { read_vertex(vertices[v], ids_.names()[v]); });
    }
    std::optional<int> start;
    if (initial) start = ids_.find(*initial, "\"initial\"");
    return list.blame([&] { return std::move(builder_).build(start); });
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
    if (next && next->is(JsonType::kObject)) vertex.kind = VertexKind::kChance;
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
    } else if (next->is(JsonType::kList)) {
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
      if (next.is(JsonType::kList)) {
        next.fail("\"next\" of " + what + " is a list. Write one id, or {id: probability}.");
      }
      read_choice(next, what, name, read_pay(action, what));
    }
  }

  // `next` is a distribution or one id.
  void read_choice(const JsonValue& next, const std::string& what, const std::string& action = {},
                   const std::vector<Number>& pay = {}) {
    const std::string place = "\"next\" of " + what;
    std::vector<Outcome> outcomes;
    if (next.is(JsonType::kObject)) {
      for (const auto& [id, p] : next.members(place)) {
        outcomes.push_back({ids_.find(id, place), p.real("a probability of " + what)});
      }
    } else {
      outcomes.push_back({ids_.find(next, place), 1});
    }
    next.blame([&] { builder_.add_choice(outcomes, action, pay); });
  }

  [[nodiscard]] std::vector<Number> read_pay(const JsonValue& owner,
                                             const std::string& what) const {
    const auto json = owner.find("pay");
    if (!json) return {};
    const std::string place = "\"pay\" of " + what;
    std::vector<Number> pay(payoffs_.names().size());
    if (json->is(JsonType::kObject)) {
      for (const auto& [name, value] : json->members(place)) {
        pay[payoffs_.find(name, place)] = value.number(place);
      }
      return pay;
    }
    const std::vector<JsonValue> values = json->list(place);
    if (values.size() > pay.size()) {
      json->fail(place + " has " + std::to_string(values.size()) +
                 " numbers, but \"payoffs\" names " + std::to_string(pay.size()) +
                 ". Remove a number or add a payoff; write a decimal comma as a point.");
    }
    for (std::size_t i = 0; i < values.size(); ++i) pay[i] = values[i].number(place);
    return pay;
  }

  NameIndex payoffs_;
  NameIndex ids_{"vertex"};
  MdpBuilder builder_;
};

}  // namespace

Mdp read_json_mdp(const JsonValue& model) {
  return MdpReader(model.require("payoffs", "the model"))
      .read(model.require("vertices", "the model"), model.find("initial"));
}

}  // namespace winmp
