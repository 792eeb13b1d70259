#include "formats/strategies/strategy_builder.hpp"

#include <cmath>
#include <utility>

#include "formats/text.hpp"
#include "model/stop.hpp"

namespace winmp {

void StrategyBuilder::add(WrittenMove move) {
  const auto [at, fresh] = index_.try_emplace({move.from.vertex, move.from.memory}, rows_.size());
  if (fresh) rows_.emplace_back();
  rows_[at->second].moves.push_back(std::move(move));
}

std::vector<Pair> StrategyBuilder::pairs() const {
  std::vector<Pair> all;
  for (const Row& row : rows_) all.push_back(row.moves[0].from);
  return all;
}

Strategy StrategyBuilder::build(const std::vector<Pair>& roots) && {
  for (const Pair root : roots) reach(root, nullptr);
  // The queue grows as moves reach new pairs.
  while (strategy_.pairs.size() < queue_.size()) add_pair(rows_[queue_[strategy_.pairs.size()]]);
  return std::move(strategy_);
}

std::string StrategyBuilder::name(Pair pair) const {
  return "[" + quote(names_.mdp().vertices[pair.vertex].id) + ", " + std::to_string(pair.memory) +
         "]";
}

void StrategyBuilder::fail(const WrittenMove& move, const std::string& message) const {
  throw input_error(message, locate(text_, move.offset));
}

void StrategyBuilder::fail_probability(const WrittenMove& move, int vertex, double given,
                                       double due) const {
  fail(move, "The moves from " + name(move.from) + " go to " +
                 quote(names_.mdp().vertices[vertex].id) + " with probability " + brief(given, 10) +
                 ", where the model has " + brief(due, 10) + ". Keep the model's probabilities.");
}

int StrategyBuilder::reach(Pair pair, const WrittenMove* from) {
  const auto found = index_.find({pair.vertex, pair.memory});
  if (found == index_.end()) {
    throw input_error(
        "The strategy reaches " + name(pair) + ", which has no moves. Say what it does there.",
        from != nullptr ? locate(text_, from->offset) : Location{});
  }
  Row& row = rows_[found->second];
  if (row.index < 0) {
    row.index = static_cast<int>(queue_.size());
    queue_.push_back(found->second);
  }
  return row.index;
}

void StrategyBuilder::add_pair(const Row& row) {
  throw_if_stopped();
  const Mdp& mdp = names_.mdp();
  const Pair from = row.moves[0].from;
  const VertexKind kind = mdp.vertices[from.vertex].kind;
  std::map<int, Targets> taken;  // by choice
  double sum = 0;
  for (const WrittenMove& move : row.moves) {
    if (move.probability < 0)
      fail(move, "A probability of " + name(from) + " is negative. Use a number from 0 to 1.");
    if (move.probability == 0) continue;
    if ((kind == VertexKind::kActions) == move.action.empty()) {
      fail(move, move.action.empty()
                     ? "A move from " + name(from) + " has no \"action\". Add it."
                     : "The vertex has no actions. Remove \"action\" from a move from " +
                           name(from) + ".");
    }
    const int target = reach(move.to, &move);
    int choice = 0;
    std::optional<int> outcome;
    try {
      const bool by_successor = kind == VertexKind::kControlled;
      choice =
          names_.choice(from.vertex, by_successor ? mdp.vertices[move.to.vertex].id : move.action);
      outcome = names_.outcome(choice, move.to.vertex, move.pay);
    } catch (const Error& error) {
      fail(move, error.what());
    }
    if (!outcome) fail_probability(move, move.to.vertex, move.probability, 0);
    taken[choice][{target, *outcome}] += move.probability;
    sum += move.probability;
  }
  if (!sums_to_one(sum)) {
    fail(row.moves[0], "The moves from " + name(from) + " sum to " + brief(sum, 10) +
                           ". Change them so that they sum to 1.");
  }
  for (const auto& [choice, targets] : taken) add_choice(row, choice, targets, sum);
  strategy_.end_pair(from);
}

// Rescales the moves of one choice, so that they keep the model's probabilities exactly.
void StrategyBuilder::add_choice(const Row& row, int choice, const Targets& targets, double sum) {
  const Arena& arena = names_.mdp().arena;
  const Range outcomes = arena.outcomes(choice);
  std::vector<double> given(outcomes.size());
  double weight = 0;
  for (const auto& [key, p] : targets) {
    given[key.second - outcomes.first] += p;
    weight += p;
  }
  for (const int o : outcomes) {
    const double p = given[o - outcomes.first];
    const double due = weight * arena.probability[o];
    if (p == 0 || std::abs(p - due) > kProbabilityTolerance)
      fail_probability(row.moves[0], arena.target[o], p, due);
  }
  for (const auto& [key, p] : targets) {
    const auto [pair, o] = key;
    const double scale = weight * arena.probability[o] / given[o - outcomes.first];
    strategy_.moves.push_back({choice, pair, p / sum * scale, arena.own_row(o)});
  }
}

}  // namespace winmp
