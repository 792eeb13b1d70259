#include "formats/export/policy_text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/export/export.hpp"
#include "formats/json/writer.hpp"
#include "formats/text.hpp"
#include "formats/text_table.hpp"
#include "policy/decision_tree.hpp"
#include "policy/habits.hpp"

namespace winmp {
namespace {

constexpr std::size_t kShortLines = 30;  // Of one table or tree.
// With more pairs than these, the result is hardly ever short, and would hold up a summary.
constexpr int kMostPairsForAShortTree = 20'000;
constexpr int kMostPairsForShortUpdates = 120;
// The numbers of more memory states tell a reader less than the recent steps that they stand for.
constexpr int kMostMemoryToRead = 8;

std::size_t line_count(const std::string& text) {
  return std::count(text.begin(), text.end(), '\n');
}

// As in "send" or "send 70%, wait 30%".
template <class Name>
std::string shares_text(Shares shares, const Name& name, int digits = 6) {
  if (shares.size() == 1) return name(shares[0].first);
  std::stable_sort(shares.begin(), shares.end(),
                   [](auto a, auto b) { return a.second > b.second; });
  std::string text;
  for (const auto& [number, p] : shares)
    text += (text.empty() ? "" : ", ") + name(number) + " (" + brief(100 * p, digits) + "%)";
  return text;
}

std::string choices_text(const Mdp& mdp, int vertex, const Shares& choices, int digits = 6) {
  const auto name = [&](int c) { return printable(choice_name(mdp, vertex, c).value_or("")); };
  return shares_text(choices, name, digits);
}

class MovesText {
 public:
  MovesText(const Mdp& mdp, const Strategy& strategy)
      : mdp_(mdp), strategy_(strategy), has_memory_(strategy.memory() > 1) {
    for (const int pair : pairs_in_order(strategy)) {
      if (decides(mdp, strategy.pairs[pair].vertex)) deciding_.push_back(pair);
    }
  }

  [[nodiscard]] const std::vector<int>& deciding() const { return deciding_; }

  [[nodiscard]] std::string start() const {
    const Pair pair = strategy_.pairs[strategy_.start];
    return "Start at " + printable(mdp_.vertices[pair.vertex].id) +
           (has_memory_ ? " with memory " + std::to_string(pair.memory) : "") + ".\n";
  }

  [[nodiscard]] std::string choices(const std::vector<int>& pairs) const {
    if (pairs.empty()) return "\nThere is nothing to choose.\n";
    TextTable table(row("vertex", "memory", {"choose"}));
    for (const int pair : pairs) table.add(row(pair, {choices_at(pair)}));
    return "\nWhat to choose\n" + table.text();
  }

  [[nodiscard]] std::string updates() const {
    if (!has_memory_) return "";
    const OutcomeIndex outcomes(mdp_.arena);
    TextTable table(row("vertex", "memory", {"after", "next memory"}));
    for (const int pair : pairs_in_order(strategy_)) {
      for (const RuleOption& option : rule_of(strategy_, outcomes, pair))
        add_updates(pair, option, table);
    }
    return "\nHow the memory moves on (otherwise it stays as it is)\n" + table.text();
  }

  [[nodiscard]] std::string tree(int most_leaves) const {
    const Valuations valuations(mdp_);
    const std::optional<DecisionTree> tree =
        decision_tree(mdp_, valuations, strategy_, most_leaves);
    if (!tree) return "";
    std::string text = "\nWhat to choose, as a tree\n";
    write_node(*tree, valuations, 0, "  ", text);
    return text;
  }

 private:
  [[nodiscard]] std::vector<std::string> row(const std::string& vertex, const std::string& memory,
                                             std::vector<std::string> rest) const {
    if (has_memory_) rest.insert(rest.begin(), memory);
    rest.insert(rest.begin(), vertex);
    return rest;
  }
  [[nodiscard]] std::vector<std::string> row(int pair, std::vector<std::string> rest) const {
    const Pair own = strategy_.pairs[pair];
    return row(mdp_.vertices[own.vertex].id, std::to_string(own.memory), std::move(rest));
  }

  [[nodiscard]] std::string choices_at(int pair) const {
    return choices_text(mdp_, strategy_.pairs[pair].vertex, choices_of(strategy_, pair));
  }

  void add_updates(int pair, const RuleOption& option, TextTable& table) const {
    const Pair own = strategy_.pairs[pair];
    const std::string choice = choice_name(mdp_, own.vertex, option.choice).value_or("");
    const bool ignores_outcome = option.ignores_outcome();
    for (const RuleOption::After& after :
         std::span(option.after).first(ignores_outcome ? 1 : option.after.size())) {
      if (after.next_memory.size() == 1 && after.next_memory[0].first == own.memory) continue;
      std::string event = choice.empty() && ignores_outcome ? "any step" : choice;
      if (!ignores_outcome) {
        event +=
            (choice.empty() ? "to " : ", to ") + mdp_.vertices[mdp_.arena.target[after.outcome]].id;
        if (mdp_.arena.own_row(after.outcome) >= 0)
          event += ", paying " + json_list(pay_of(mdp_.payoffs, mdp_.arena.own_row(after.outcome)));
      }
      table.add(row(
          pair, {event, shares_text(after.next_memory, [](int m) { return std::to_string(m); })}));
    }
  }

  void write_node(const DecisionTree& tree, const Valuations& valuations, int node,
                  const std::string& indent, std::string& text) const {
    const auto branch = [&](const std::string& head, int child) {
      text += indent + head;
      if (tree.nodes[child].test) {
        text += '\n';
        write_node(tree, valuations, child, indent + "  ", text);
      } else {
        text += ' ' + choices_at(tree.nodes[child].pairs[0]) + '\n';
      }
    };
    const int top = node;
    for (; tree.nodes[node].test; node = tree.nodes[node].test->no) {
      const DecisionTree::Test& test = *tree.nodes[node].test;
      branch((node == top ? "if " : "else if ") + test_text(test, valuations) + ":", test.yes);
    }
    branch(node == top ? "always:" : "else:", node);
  }

  const Mdp& mdp_;
  const Strategy& strategy_;
  bool has_memory_;
  std::vector<int> deciding_;
};

// One row for each stretch of totals that have the same commonest choice.
void add_habits(const Mdp& mdp, const Habits::Row& row, TextTable& table) {
  const auto commonest = [](const Habits::Cell& cell) {
    return std::max_element(cell.choices.begin(), cell.choices.end(),
                            [](auto a, auto b) { return a.second < b.second; })
        ->first;
  };
  for (auto first = row.cells.begin(); first != row.cells.end();) {
    std::map<int, double> weights;
    double frequency = 0;
    auto last = first;
    for (; last != row.cells.end() && commonest(*last) == commonest(*first); ++last) {
      for (const auto& [choice, p] : last->choices) weights[choice] += p * last->frequency;
      frequency += last->frequency;
    }
    Shares shares;
    for (const auto& [choice, weight] : weights) shares.emplace_back(choice, weight / frequency);
    table.add({mdp.vertices[row.vertex].id,
               brief(first->total) + (last - first > 1 ? " to " + brief((last - 1)->total) : ""),
               choices_text(mdp, row.vertex, shares, 3)});
    first = last;
  }
}

std::string habits_text(const Problem& problem, const Run& fresh) {
  const Mdp& mdp = problem.mdp;
  const Habits habits = habits_of(problem, fresh);
  TextTable table({"vertex",
                   habits.payoff ? "total of " + mdp.payoffs[*habits.payoff].name +
                                       " in the last " + std::to_string(habits.steps) + " steps"
                                 : "total",
                   "it chooses"});
  for (const Habits::Row& row : habits.rows) add_habits(mdp, row, table);
  return "\nWhat it chose in simulated runs\n" + table.text() +
         "The vertex and that total explain " + brief(std::floor(1000 * habits.explained) / 10) +
         "% of its choices.\n";
}

std::string sliding_start(const Mdp& mdp, const SlidingController& controller) {
  return "A sliding controller, which starts at " + printable(mdp.vertices[controller.start].id) +
         " and scores its choices from the last steps. To run it, export it as code.\n";
}

bool counts_steps(const Problem& problem, const Strategy& strategy) {
  return strategy.memory() > kMostMemoryToRead && problem.window > 1;
}

std::string write_policy(const LoadedModel& model, const AnyStrategy& strategy) {
  const Problem& problem = model.problem;
  const Run fresh(problem.mdp, strategy);
  if (strategy.sliding)
    return sliding_start(problem.mdp, *strategy.sliding) + habits_text(problem, fresh);
  const MovesText parts(problem.mdp, strategy.moves);
  return parts.start() +
         (counts_steps(problem, strategy.moves) ? habits_text(problem, fresh) : "") +
         parts.tree(kMostLeaves) + parts.choices(parts.deciding()) + parts.updates();
}

}  // namespace

std::string short_policy(const Problem& problem, const Strategy& strategy,
                         std::span<const double> frequency) {
  const MovesText parts(problem.mdp, strategy);
  std::vector<int> pairs = parts.deciding();
  if (counts_steps(problem, strategy) && pairs.size() > kShortLines) {
    const std::string habits = habits_text(problem, Run(problem.mdp, strategy));
    if (line_count(habits) <= kShortLines)
      return parts.start() + habits + "The policy's export has the exact rules.\n";
  }
  std::string choices =
      std::ssize(pairs) <= kMostPairsForAShortTree ? parts.tree(kShortLines / 2) : "";
  if (choices.empty() && pairs.size() <= kShortLines) choices = parts.choices(pairs);
  if (!choices.empty()) {
    if (strategy.memory() == 1) return parts.start() + choices;
    if (strategy.size() <= kMostPairsForShortUpdates) {
      const std::string updates = parts.updates();
      if (line_count(updates) <= kShortLines) return parts.start() + choices + updates;
    }
    return parts.start() + choices + "The policy's export also says how the memory moves on.\n";
  }
  if (!frequency.empty())
    std::stable_sort(pairs.begin(), pairs.end(),
                     [&](int a, int b) { return frequency[a] > frequency[b]; });
  const std::string all = std::to_string(pairs.size());
  pairs.resize(kShortLines / 2);
  return parts.start() + parts.choices(pairs) + "These are the most used of " + all +
         " rules. The policy's export has them all.\n";
}

std::string short_policy(const Problem& problem, const SlidingController& controller) {
  const std::string habits = habits_text(problem, Run(problem.mdp, controller));
  return sliding_start(problem.mdp, controller) +
         (line_count(habits) <= kShortLines
              ? habits
              : "The policy's export says what its choices depend on.\n");
}

Exporter policy_exporter() {
  return {"policy", "Policy to read", {".txt"}, "text/plain", true, write_policy};
}

}  // namespace winmp
