#include <algorithm>
#include <nlohmann/json.hpp>

#include "api/views/views.hpp"
#include "chain/long_run.hpp"
#include "policy/decision_tree.hpp"
#include "policy/habits.hpp"

namespace winmp::api {

using nlohmann::json;

namespace {

constexpr std::size_t kMostRules = 20'000;
constexpr std::size_t kMostHabitRows = 2'000;

// Keeps the `most` items that are most frequent, in their order.
template <class Item, class Frequency>
void keep_frequent(std::vector<Item>& items, std::size_t most, const Frequency& frequency) {
  if (items.size() <= most) return;
  std::vector<std::pair<double, std::size_t>> ranks;
  for (std::size_t i = 0; i < items.size(); ++i) ranks.emplace_back(-frequency(items[i]), i);
  std::sort(ranks.begin(), ranks.end());
  ranks.resize(most);
  std::sort(ranks.begin(), ranks.end(), [](auto a, auto b) { return a.second < b.second; });
  std::vector<Item> kept;
  for (const auto& rank : ranks) kept.push_back(std::move(items[rank.second]));
  items = std::move(kept);
}

json shares_view(const Mdp& mdp, int vertex, const Shares& choices) {
  json all = json::array();
  for (const auto& [choice, p] : choices) {
    json& view = all.emplace_back();
    view["choice"] = choice_view(mdp, vertex, choice);
    view["p"] = p;
  }
  return all;
}

json vertex_view(const Mdp& mdp, const Valuations& valuations, int vertex, double frequency) {
  json view;
  view["vertex"] = mdp.vertices[vertex].id;
  for (const int value : valuations.of(vertex)) view["values"].push_back(value);
  view["frequency"] = frequency;
  view["decides"] = decides(mdp, vertex);
  return view;
}

json option_view(const Mdp& mdp, int vertex, const RuleOption& option) {
  json view = shares_view(mdp, vertex, {{option.choice, option.probability}})[0];
  const bool ignores_outcome = option.ignores_outcome();
  view["next_memory"] = ignores_outcome ? json(option.after[0].next_memory) : json();
  if (ignores_outcome) return view;
  for (const RuleOption::After& after : option.after) {
    json& one = view["after"].emplace_back();
    one["to"] = mdp.vertices[mdp.arena.target[after.outcome]].id;
    if (const int row = mdp.arena.own_row(after.outcome); row >= 0)
      one["pay"] = pay_of(mdp.payoffs, row);
    one["next_memory"] = after.next_memory;
  }
  return view;
}

json tree_view(const Mdp& mdp, const Valuations& valuations, const Strategy& strategy,
               const std::vector<double>& frequency) {
  const std::optional<DecisionTree> tree = decision_tree(mdp, valuations, strategy);
  if (!tree) return nullptr;
  // Children come after their parents.
  std::vector<json> views(tree->nodes.size());
  for (std::size_t i = views.size(); i-- > 0;) {
    const auto& [test, pairs] = tree->nodes[i];
    json& view = views[i];
    if (test) {
      view["variable"] =
          test->variable ? json(valuations.variables()[*test->variable].name) : json();
      view["at_most"] = test->at_most;
      view["test"] = test_text(*test, valuations);
      view["yes"] = std::move(views[test->yes]);
      view["no"] = std::move(views[test->no]);
      continue;
    }
    double share = 0;
    for (const int pair : pairs) share += frequency[pair];
    view["choices"] =
        shares_view(mdp, strategy.pairs[pairs[0]].vertex, choices_of(strategy, pairs[0]));
    view["rules"] = pairs.size();
    view["frequency"] = share;
  }
  return std::move(views[0]);
}

}  // namespace

json rules_view(const Mdp& mdp, const Strategy& strategy) {
  const Valuations valuations(mdp);
  const OutcomeIndex outcomes(mdp.arena);
  const std::vector<double> frequency = long_run_frequencies(strategy).share;
  std::vector<int> pairs = pairs_in_order(strategy);
  keep_frequent(pairs, kMostRules, [&](int pair) { return frequency[pair]; });
  json view;
  view["kind"] = "moves";
  view["start"] = pair_view(mdp, strategy.pairs[strategy.start]);
  view["memory"] = strategy.memory();
  view["variables"] = variables_view(valuations);
  view["rule_count"] = strategy.size();
  for (const int pair : pairs) {
    const auto [vertex, memory] = strategy.pairs[pair];
    json& rule = view["rules"].emplace_back(vertex_view(mdp, valuations, vertex, frequency[pair]));
    rule["memory"] = memory;
    for (const RuleOption& option : rule_of(strategy, outcomes, pair))
      rule["choices"].push_back(option_view(mdp, vertex, option));
  }
  view["tree"] = tree_view(mdp, valuations, strategy, frequency);
  return view;
}

json habits_view(const Problem& problem, const AnyStrategy& strategy, std::optional<int> payoff,
                 std::optional<int> steps) {
  const Mdp& mdp = problem.mdp;
  const Valuations valuations(mdp);
  const Run fresh(mdp, strategy);
  Habits habits = habits_of(problem, fresh, payoff, steps);
  keep_frequent(habits.rows, kMostHabitRows, [](const Habits::Row& row) { return row.frequency; });
  json view;
  view["kind"] = "sliding";
  view["start"] = mdp.vertices[fresh.at().vertex].id;
  view["variables"] = variables_view(valuations);
  view["payoff"] = habits.payoff ? mdp.payoffs[*habits.payoff].name : "";
  view["steps"] = habits.steps;
  view["explained"] = habits.explained;
  for (const Habits::Row& row : habits.rows) {
    json& one = view["rows"].emplace_back(vertex_view(mdp, valuations, row.vertex, row.frequency));
    one["choices"] = shares_view(mdp, row.vertex, row.choices);
    one["cells"] = json::array();
    for (const Habits::Cell& cell : row.cells) {
      json& own = one["cells"].emplace_back();
      own["total"] = cell.total;
      own["frequency"] = cell.frequency;
      own["choices"] = shares_view(mdp, row.vertex, cell.choices);
    }
  }
  return view;
}

}  // namespace winmp::api
