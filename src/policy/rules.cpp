#include "policy/rules.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "policy/tolerances.hpp"

namespace winmp {
namespace {

double mass_of(const std::map<int, double>& weights) {
  double total = 0;
  for (const auto& entry : weights) total += entry.second;
  return total;
}

Shares shares_of(const std::map<int, double>& weights) {
  const double total = mass_of(weights);
  Shares shares;
  for (const auto& [number, weight] : weights) shares.emplace_back(number, weight / total);
  return shares;
}

}  // namespace

bool RuleOption::ignores_outcome() const {
  const auto alike = [](const std::pair<int, double>& a, const std::pair<int, double>& b) {
    return a.first == b.first && std::abs(a.second - b.second) <= tolerance::kSameShare;
  };
  return std::all_of(after.begin(), after.end(), [&](const After& other) {
    const Shares& first = after[0].next_memory;
    return std::equal(first.begin(), first.end(), other.next_memory.begin(),
                      other.next_memory.end(), alike);
  });
}

Shares choices_of(const Strategy& strategy, int pair) {
  std::map<int, double> weights;
  for (const Move& move : strategy.moves_of(pair)) weights[move.choice] += move.probability;
  return shares_of(weights);
}

std::vector<RuleOption> rule_of(const Strategy& strategy, const OutcomeIndex& outcomes, int pair) {
  std::map<int, std::map<int, std::map<int, double>>> mass;  // by choice, outcome and next pair
  for (const Move& move : strategy.moves_of(pair))
    mass[move.choice][outcomes.of(strategy, move)][move.to] += move.probability;
  std::vector<RuleOption> rule;
  for (const auto& [choice, probability] : choices_of(strategy, pair)) {
    RuleOption& option = rule.emplace_back(RuleOption{choice, probability});
    for (const auto& [outcome, pairs] : mass[choice]) {
      std::map<int, double> memories;
      for (const auto& [to, p] : pairs) memories[strategy.pairs[to].memory] += p;
      option.after.push_back({outcome, shares_of(pairs), shares_of(memories)});
    }
  }
  return rule;
}

std::vector<int> pairs_in_order(const Strategy& strategy) {
  std::vector<int> order(strategy.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](int i) {
    return std::pair(strategy.pairs[i].vertex, strategy.pairs[i].memory);
  };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
  return order;
}

}  // namespace winmp
