#include "policy/steps.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace winmp {

std::vector<double> pay_of(const std::vector<Payoff>& payoffs, int row) {
  std::vector<double> pay;
  pay.reserve(payoffs.size());
  for (const Payoff& payoff : payoffs) pay.push_back(payoff.value(row));
  return pay;
}

std::optional<std::string> choice_name(const Mdp& mdp, int vertex, int choice) {
  const VertexKind kind = mdp.vertices[vertex].kind;
  if (kind == VertexKind::kChance) return std::nullopt;
  if (kind == VertexKind::kActions) return mdp.actions[choice];
  return mdp.vertices[mdp.arena.target[mdp.arena.first_outcome[choice]]].id;
}

std::vector<bool> shared_targets(const Arena& arena) {
  std::vector<bool> shared;
  if (arena.paying_row.empty()) return shared;
  const OutcomeIndex index(arena);
  for (const int c : Range{0, arena.choice_count()}) {
    for (const int o : arena.outcomes(c)) {
      if (index.leading_to(c, arena.target[o]).size() == 1) continue;
      shared.resize(arena.outcome_count());
      shared[o] = true;
    }
  }
  return shared;
}

OutcomeIndex::OutcomeIndex(const Arena& arena) : arena_(arena), sorted_(arena.outcome_count()) {
  std::iota(sorted_.begin(), sorted_.end(), 0);
  const auto key = [&](int o) { return std::pair(arena.target[o], arena.own_row(o)); };
  for (const int c : Range{0, arena.choice_count()}) {
    std::sort(sorted_.begin() + arena.outcomes(c).first, sorted_.begin() + arena.outcomes(c).last,
              [&](int a, int b) { return key(a) < key(b); });
  }
}

std::span<const int> OutcomeIndex::leading_to(int choice, int target) const {
  const int* const end = sorted_.data() + arena_.outcomes(choice).last;
  const int* const first = std::partition_point(sorted_.data() + arena_.outcomes(choice).first, end,
                                                [&](int o) { return arena_.target[o] < target; });
  return {first,
          std::partition_point(first, end, [&](int o) { return arena_.target[o] == target; })};
}

std::optional<int> OutcomeIndex::find(const Strategy& strategy, const Move& move) const {
  const std::span<const int> outcomes = leading_to(move.choice, strategy.pairs[move.to].vertex);
  const auto found = std::partition_point(outcomes.begin(), outcomes.end(),
                                          [&](int o) { return arena_.own_row(o) < move.own_row; });
  if (found == outcomes.end() || arena_.own_row(*found) != move.own_row) return std::nullopt;
  return *found;
}

}  // namespace winmp
