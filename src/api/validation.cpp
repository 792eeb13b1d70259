#include "api/validation.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "model/error.hpp"
#include "model/limits.hpp"
#include "policy/steps.hpp"

namespace winmp::api {
namespace {

// A probability. As loose as the readers are, which allow their tolerance to a sum and to its
// terms.
constexpr double kTypedProbability = 2 * kProbabilityTolerance;

void require_range(const std::string& name, int value, int most) {
  if (value >= 1 && value <= most) return;
  throw Error(value < 1 ? Error::Kind::kInput : Error::Kind::kLimit,
              name + " is " + std::to_string(value) + ". It must be from 1 to " +
                  std::to_string(most) + ".");
}

void require_fit(const Problem& problem, const Expression& expression, const std::string& what) {
  for (const auto& reading : expression.readings(problem.window)) {
    if (reading.payoff >= std::ssize(problem.mdp.payoffs))
      throw input_error(what +
                        " uses more payoffs than the MDP has. Parse it over payoff_names().");
    if (reading.steps > problem.window)
      throw input_error(what + " reads more steps than the window has. Parse it with the same d.");
  }
}

Error fault_at(const Mdp& mdp, Pair pair, const std::string& fault) {
  return input_error("At vertex " + quote(mdp.vertices[pair.vertex].id) + " with memory " +
                     std::to_string(pair.memory) + ", the strategy " + fault + ".");
}

bool is_well_formed(const Mdp& mdp, const Strategy& strategy) {
  const auto is_pair = [&](int index) { return index >= 0 && index < strategy.size(); };
  const std::vector<int>& rows = strategy.first_move;
  return is_pair(strategy.start) && rows.size() == strategy.pairs.size() + 1 && rows[0] == 0 &&
         std::is_sorted(rows.begin(), rows.end()) && rows.back() == strategy.moves.size() &&
         std::all_of(strategy.moves.begin(), strategy.moves.end(),
                     [&](const Move& move) { return is_pair(move.to); }) &&
         std::all_of(strategy.pairs.begin(), strategy.pairs.end(), [&](Pair pair) {
           return pair.vertex >= 0 && pair.vertex < mdp.arena.vertex_count() && pair.memory >= 0;
         });
}

// `mass` is by outcome of the pair's vertex.
void validate_moves(const Mdp& mdp, const OutcomeIndex& outcomes, const Strategy& strategy,
                    int index, std::vector<double>& mass) {
  const Arena& arena = mdp.arena;
  const Pair pair = strategy.pairs[index];
  const Range choices = arena.choices(pair.vertex);
  const int first = arena.edges(pair.vertex).first;
  mass.assign(arena.edges(pair.vertex).size(), 0);
  for (const Move& move : strategy.moves_of(index)) {
    if (move.choice < choices.first || move.choice >= choices.last) {
      throw fault_at(mdp, pair, "takes a choice of another vertex");
    }
    if (!(move.probability > 0)) {
      throw fault_at(mdp, pair, "has a move whose probability is not positive");
    }
    const std::optional<int> outcome = outcomes.find(strategy, move);
    if (!outcome) {
      throw fault_at(mdp, pair,
                     "moves along an edge that the model lacks, so it does not keep the model's "
                     "own probabilities");
    }
    mass[*outcome - first] += move.probability;
  }
  double total = 0;
  for (const int choice : choices) {
    double chosen = 0;
    for (const int o : arena.outcomes(choice)) chosen += mass[o - first];
    for (const int o : arena.outcomes(choice)) {
      if (std::abs(mass[o - first] - chosen * arena.probability[o]) > kTypedProbability) {
        throw fault_at(mdp, pair, "does not keep the model's own probabilities");
      }
    }
    total += chosen;
  }
  if (!(std::abs(total - 1) <= kTypedProbability)) {
    throw fault_at(mdp, pair, "has moves that sum to " + format_double(total) + ", not to 1");
  }
}

}  // namespace

void validate(const Problem& problem) {
  require_range("The window", problem.window, limits::kWindow);
  require_range("The memory", problem.memory, limits::kMemory);
  if (problem.mdp.vertices.empty()) {
    throw input_error("The MDP has no vertices. Build it with MdpBuilder.");
  }
  if (problem.decomposition) {
    if (!problem.decomposition->extend || !problem.decomposition->value) {
      throw input_error("A decomposition needs both of its functions, extend and value.");
    }
  } else if (problem.eval.nodes().empty()) {
    throw input_error("The problem has no Eval. Give it an expression or a decomposition.");
  }
  require_fit(problem, problem.eval, "Eval");
  for (const Requirement& requirement : problem.requirements)
    require_fit(problem, requirement.measure, "The requirement " + quote(requirement.text));
}

void validate(const Mdp& mdp, const Strategy& strategy) {
  if (!is_well_formed(mdp, strategy)) {
    throw input_error("The strategy refers to a pair, a move or a vertex that does not exist.");
  }
  const OutcomeIndex outcomes(mdp.arena);
  std::vector<double> mass;
  for (int index = 0; index < strategy.size(); ++index)
    validate_moves(mdp, outcomes, strategy, index, mass);
}

void validate_memory(const Problem& problem, const Strategy& strategy) {
  for (const Pair pair : strategy.pairs) {
    if (pair.memory >= problem.memory_of(pair.vertex)) {
      throw fault_at(problem.mdp, pair, "uses more memory than is allowed");
    }
  }
}

}  // namespace winmp::api
