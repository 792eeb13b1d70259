#include "formats/strategies/sliding_json.hpp"

#include <algorithm>
#include <climits>
#include <map>

#include "formats/json/writer.hpp"

namespace winmp {
namespace {

using Part = SlidingController::Part;
using Table = SlidingController::Table;

std::string write_table(const Table& table) {
  JsonWriter layers(7);
  for (const Table::Layer& layer : table.layers) {
    layers.add(JsonWriter()
                   .add("width", std::to_string(layer.width))
                   .add("next", json_list(layer.next))
                   .add("score", json_list(layer.score))
                   .object());
  }
  return JsonWriter(6)
      .add("letters", std::to_string(table.letters))
      .add("layers", layers.list())
      .object();
}

std::string write_part(const Mdp& mdp, const std::vector<Payoff>& payoffs,
                       const std::vector<bool>& shared, const Part& part) {
  JsonWriter vertices(5);
  std::size_t own_choice = 0;
  std::size_t own_outcome = 0;
  for (std::size_t i = 0; i < part.vertices.size(); ++i) {
    const int v = part.vertices[i];
    JsonWriter choices;
    for (; own_choice < part.choices.size() && part.choices[own_choice] < mdp.arena.choices(v).last;
         ++own_choice) {
      const int c = part.choices[own_choice];
      JsonWriter outcomes;
      for (const int o : mdp.arena.outcomes(c)) {
        JsonWriter outcome;
        outcome.add("to", json_string(mdp.vertices[mdp.arena.target[o]].id));
        if (!shared.empty() && shared[o])
          outcome.add("pay", json_list(pay_of(payoffs, pay_row(mdp.arena, c, o))));
        std::vector<int> letters;
        for (const Table& table : part.tables) letters.push_back(table.letter[own_outcome]);
        outcomes.add(outcome.add("letters", json_list(letters)).object());
        ++own_outcome;
      }
      JsonWriter choice;
      if (const auto name = choice_name(mdp, v, c)) choice.add("choice", json_string(*name));
      choices.add(choice.add("cost", json_number(part.cost[own_choice]))
                      .add("outcomes", outcomes.list())
                      .object());
    }
    const std::span<const double> bias(part.bias.data() + part.first_pair[i],
                                       part.bias.data() + part.first_pair[i + 1]);
    vertices.add(JsonWriter()
                     .add("id", json_string(mdp.vertices[v].id))
                     .add("bias", json_list(bias))
                     .add("choices", choices.list())
                     .object());
  }
  JsonWriter tables(5);
  for (const Table& table : part.tables) tables.add(write_table(table));
  return JsonWriter(4).add("vertices", vertices.list()).add("tables", tables.list()).object();
}

// null stands for infinity, which forbids.
double read_score(const JsonValue& json) {
  return json.is(JsonType::kNull) ? kInfinity : json.real("a score");
}

std::vector<int> read_indices(const JsonValue& json, const std::string& what) {
  std::vector<int> indices;
  for (const JsonValue& item : json.list(what)) indices.push_back(item.whole(what, 0, INT_MAX));
  return indices;
}

class PartReader {
 public:
  explicit PartReader(ModelNames& names) : names_(names) {}

  Part read(const JsonValue& json) && {
    json.allow_keys({"vertices", "tables"}, "a part");
    const std::vector<JsonValue> tables = json.require("tables", "a part").list("\"tables\"");
    part_.tables.resize(tables.size());
    std::map<int, std::pair<JsonValue, int>> vertices;  // each with its first row in the file
    int rows = 0;
    for (const JsonValue& vertex : json.require("vertices", "a part").list("\"vertices\"")) {
      vertex.allow_keys({"id", "bias", "choices"}, "a vertex");
      if (!vertices.try_emplace(read_id(vertex, "id"), vertex, rows).second)
        vertex.fail("This vertex stands twice. Keep one.");
      rows += static_cast<int>(vertex.require("bias", "a vertex").list("\"bias\"").size());
    }
    part_.first_pair = {0};
    for (const auto& [v, written] : vertices) read_vertex(v, written.first, written.second);
    for (std::size_t i = 0; i < tables.size(); ++i) read_table(tables[i], part_.tables[i]);
    return std::move(part_);
  }

 private:
  [[nodiscard]] int read_id(const JsonValue& owner, const std::string& key) const {
    const JsonValue id = owner.require(key, "this part of the controller");
    return id.blame([&] { return names_.vertex(id.text(quote(key))); });
  }

  void read_vertex(int v, const JsonValue& json, int row) {
    part_.vertices.push_back(v);
    for (const JsonValue& bias : json.require("bias", "a vertex").list("\"bias\"")) {
      part_.bias.push_back(read_score(bias));
      written_row_.push_back(row++);
    }
    part_.first_pair.push_back(static_cast<int>(part_.bias.size()));
    std::map<int, JsonValue> choices;
    for (const JsonValue& choice : json.require("choices", "a vertex").list("\"choices\"")) {
      choice.allow_keys({"choice", "cost", "outcomes"}, "a choice");
      const auto name = choice.find("choice");
      const int c =
          choice.blame([&] { return names_.choice(v, name ? name->text("\"choice\"") : ""); });
      if (!choices.emplace(c, choice).second) choice.fail("This choice stands twice. Keep one.");
    }
    for (const auto& [c, choice] : choices) read_choice(c, choice);
  }

  void read_choice(int c, const JsonValue& json) {
    part_.choices.push_back(c);
    const auto cost = json.find("cost");
    part_.cost.push_back(cost ? read_score(*cost) : kInfinity);
    std::map<int, std::vector<int>> letters;  // by outcome
    for (const JsonValue& outcome : json.require("outcomes", "a choice").list("\"outcomes\"")) {
      outcome.allow_keys({"to", "pay", "letters"}, "an outcome");
      const auto pay = outcome.find("pay");
      const std::optional<int> o = outcome.blame([&] {
        return names_.outcome(c, read_id(outcome, "to"),
                              pay ? pay->reals("\"pay\"") : std::vector<double>{});
      });
      if (!o) outcome.fail("The model has no such outcome. Solve this model again.");
      letters[*o] = read_indices(outcome.require("letters", "an outcome"), "a letter");
      if (letters[*o].size() != part_.tables.size())
        outcome.fail("Give one letter for each table.");
    }
    if (std::ssize(letters) != names_.mdp().arena.outcomes(c).size())
      json.fail("The model has further outcomes for this choice. Solve this model again.");
    for (const auto& entry : letters) {
      for (std::size_t i = 0; i < part_.tables.size(); ++i)
        part_.tables[i].letter.push_back(entry.second[i]);
    }
  }

  void read_table(const JsonValue& json, Table& table) const {
    json.allow_keys({"letters", "layers"}, "a table");
    table.letters = json.require("letters", "a table").whole("\"letters\"", 0, INT_MAX);
    for (const JsonValue& written : json.require("layers", "a table").list("\"layers\"")) {
      written.allow_keys({"width", "next", "score"}, "a layer");
      Table::Layer& layer = table.layers.emplace_back();
      layer.next = read_indices(written.require("next", "a layer"), "a cell");
      layer.width = written.require("width", "a layer").whole("\"width\"", 1, INT_MAX);
      const std::vector<JsonValue> scores = written.require("score", "a layer").list("\"score\"");
      if (std::ssize(scores) != std::int64_t{layer.width} * std::ssize(written_row_))
        written.fail(
            "This layer needs \"width\" scores for each number in the vertices' \"bias\".");
      for (const int row : written_row_) {
        for (const int cell : Range{0, layer.width})
          layer.score.push_back(read_score(scores[row * layer.width + cell]));
      }
    }
  }

  ModelNames& names_;
  Part part_;
  std::vector<int> written_row_;  // by pair
};

}  // namespace

std::string write_sliding(const Mdp& mdp, const std::vector<Payoff>& payoffs,
                          const SlidingController& controller) {
  const std::vector<bool> shared = shared_targets(mdp.arena);
  JsonWriter parts(3);
  for (const Part& part : controller.parts) parts.add(write_part(mdp, payoffs, shared, part));
  return JsonWriter(2)
      .add("kind", json_string("sliding"))
      .add("start", json_string(mdp.vertices[controller.start].id))
      .add("parts", parts.list())
      .object();
}

SlidingController read_sliding(const JsonValue& json, ModelNames& names) {
  const std::string what = "the sliding controller";
  json.allow_keys({"kind", "start", "parts"}, what);
  SlidingController controller;
  const JsonValue start = json.require("start", what);
  controller.start = start.blame([&] { return names.vertex(start.text("\"start\"")); });
  for (const JsonValue& part : json.require("parts", what).list("\"parts\""))
    controller.parts.push_back(PartReader(names).read(part));
  json.blame([&] { validate(names.mdp(), controller); });
  return controller;
}

}  // namespace winmp
