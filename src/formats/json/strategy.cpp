#include "formats/json/strategy.hpp"

#include <climits>
#include <cmath>
#include <map>
#include <unordered_map>

#include "formats/json/document.hpp"
#include "formats/json/name_index.hpp"
#include "formats/text.hpp"
#include "model/limits.hpp"

namespace winmp {
namespace {

class StrategyReader {
 public:
  explicit StrategyReader(const Mdp& mdp) : mdp_(mdp) {
    for (const Vertex& vertex : mdp.vertices) ids_.add(vertex.id);
  }

  Strategy read(const JsonValue& json) {
    json.allow_keys({"start", "moves"}, "the strategy");
    const JsonValue list = json.require("moves", "the strategy");
    const std::vector<JsonValue> moves = list.list("\"moves\"");
    if (moves.empty()) list.fail("The strategy has no moves. Add those of each pair.");
    for (const JsonValue& move : moves) {
      move.allow_keys({"from", "to", "action", "p"}, "a move");
      const Pair from = read_pair(move.require("from", "a move"));
      const auto [at, fresh] = index_.emplace(std::pair(from.vertex, from.memory), rows_.size());
      if (fresh) rows_.push_back({from, {}});
      rows_[at->second].moves.push_back(move);
    }
    const auto start = json.find("start");
    if (start) reach(*start);
    for (std::size_t row = 0; !start && row < rows_.size(); ++row) enqueue(row);
    // The queue grows as moves reach new pairs.
    while (strategy_.pairs.size() < queue_.size()) add_pair(rows_[queue_[strategy_.pairs.size()]]);
    return std::move(strategy_);
  }

 private:
  struct Row {
    Pair pair;
    std::vector<JsonValue> moves;
    int index = -1;  // In the strategy, once reached.
  };

  [[nodiscard]] std::string name(Pair pair) const {
    return "[" + quote(mdp_.vertices[pair.vertex].id) + ", " + std::to_string(pair.memory) + "]";
  }

  [[nodiscard]] Pair read_pair(const JsonValue& json) const {
    const std::vector<JsonValue> parts = json.list("a pair");
    if (parts.size() != 2) json.fail("Write a pair as [vertex id, memory state].");
    return {ids_.find(parts[0], "the strategy"), parts[1].whole("a memory state", 0, INT_MAX - 1)};
  }

  int enqueue(std::size_t row) {
    if (rows_[row].index < 0) {
      rows_[row].index = static_cast<int>(queue_.size());
      queue_.push_back(row);
    }
    return rows_[row].index;
  }

  int reach(const JsonValue& json) {
    const Pair pair = read_pair(json);
    const auto found = index_.find({pair.vertex, pair.memory});
    if (found == index_.end()) {
      json.fail("The strategy reaches " + name(pair) + ", which has no moves. Add its moves.");
    }
    return enqueue(found->second);
  }

  // What a move calls each choice of a vertex: its action or, without one, its successor.
  [[nodiscard]] NameIndex choice_names(int v) const {
    const bool named = mdp_.vertices[v].kind == VertexKind::kActions;
    NameIndex names(named ? "action" : "successor");
    for (const int c : mdp_.arena.choices(v)) {
      const int successor = mdp_.arena.target[mdp_.arena.first_outcome[c]];
      names.add(named ? mdp_.actions[c] : mdp_.vertices[successor].id);
    }
    return names;
  }

  void add_pair(const Row& row) {
    const int v = row.pair.vertex;
    const VertexKind kind = mdp_.vertices[v].kind;
    const std::string what = "a move from " + name(row.pair);
    const NameIndex choices = choice_names(v);
    std::map<int, std::map<int, double>> taken;  // by choice, then by the pair moved to
    double sum = 0;
    for (const JsonValue& move : row.moves) {
      const double p = move.require("p", what).real("\"p\" of " + what);
      if (p < 0) move.fail("\"p\" of " + what + " is negative. Use a number from 0 to 1.");
      if (p == 0) continue;
      const JsonValue to = move.require("to", what);
      const int target = reach(to);
      int choice = 0;
      if (kind == VertexKind::kActions) {
        choice = choices.find(move.require("action", what), what);
      } else if (move.find("action")) {
        move.fail("The vertex has no actions. Remove \"action\" from " + what + ".");
      } else if (kind == VertexKind::kControlled) {
        choice = choices.find(to.list(what)[0], what);
      }
      taken[mdp_.arena.first_choice[v] + choice][target] += p;
      sum += p;
    }
    if (!sums_to_one(sum)) {
      row.moves[0].fail("The moves from " + name(row.pair) + " sum to " + format_double(sum) +
                        ". Change them so that they sum to 1.");
    }
    for (const auto& [choice, targets] : taken) add_choice(row, choice, targets, sum);
    strategy_.end_pair(row.pair);
  }

  // Rescales the moves of one choice, so that they keep the model's probabilities exactly.
  void add_choice(const Row& row, int choice, const std::map<int, double>& targets, double sum) {
    const auto vertex_of = [&](int pair) { return rows_[queue_[pair]].pair.vertex; };
    std::map<int, double> given;
    double weight = 0;
    for (const auto& [pair, p] : targets) {
      given[vertex_of(pair)] += p;
      weight += p;
    }
    std::unordered_map<int, double> due;
    for (const int o : mdp_.arena.outcomes(choice)) {
      due[mdp_.arena.target[o]] = weight * mdp_.arena.probability[o];
      given.emplace(mdp_.arena.target[o], 0);
    }
    for (const auto& [vertex, p] : given) {
      if (p == 0 || due[vertex] == 0 || std::abs(p - due[vertex]) > kProbabilityTolerance) {
        row.moves[0].fail("The moves from " + name(row.pair) + " go to " +
                          quote(mdp_.vertices[vertex].id) + " with probability " +
                          format_double(p) + ", where the model has " + format_double(due[vertex]) +
                          ". Keep the model's probabilities.");
      }
    }
    for (const auto& [pair, p] : targets) {
      const int vertex = vertex_of(pair);
      strategy_.moves.push_back({choice, pair, p / sum * (due[vertex] / given[vertex])});
    }
  }

  const Mdp& mdp_;
  NameIndex ids_{"vertex"};
  std::map<std::pair<int, int>, std::size_t> index_;  // (vertex, memory) to its row
  std::vector<Row> rows_;
  std::vector<std::size_t> queue_;  // rows, in the order of the strategy's pairs
  Strategy strategy_;
};

JsonValue strategy_in(const JsonDocument& document) {
  return document.root().find("strategy").value_or(document.root());
}

}  // namespace

bool has_start(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  return strategy_in(JsonDocument(text)).find("start").has_value();
}

std::optional<std::string> read_result_window(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  const JsonDocument document(text);
  const auto window = document.root().find("window");
  if (!window) return std::nullopt;
  return std::to_string(window->whole("\"window\"", 1, limits::kWindow));
}

Strategy read_strategy(std::string_view bytes, const Problem& problem,
                       const EvaluationOptions& options) {
  const std::string text = decode_text(bytes);
  const JsonDocument document(text);
  check_format_version(document.root());
  const JsonValue json = strategy_in(document);
  Strategy strategy = StrategyReader(problem.mdp).read(json);
  if (json.find("start")) return strategy;
  return reachable_part(strategy, best_start(problem, strategy, options));
}

}  // namespace winmp
