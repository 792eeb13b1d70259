#include "policy/decision_tree.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "model/stop.hpp"
#include "policy/rules.hpp"
#include "policy/tolerances.hpp"

namespace winmp {
namespace {

class TreeGrower {
 public:
  TreeGrower(const Mdp& mdp, const Valuations& valuations, const Strategy& strategy)
      : valuations_(valuations), strategy_(strategy), label_(strategy.size()) {
    std::map<std::map<std::string, std::int64_t>, int> labels;
    tree_.nodes.emplace_back();
    for (const int pair : pairs_in_order(strategy)) {
      const int v = strategy.pairs[pair].vertex;
      if (!decides(mdp, v) || valuations.of(v).empty()) continue;
      std::map<std::string, std::int64_t> choices;
      for (const auto& [choice, p] : choices_of(strategy, pair))
        choices[*choice_name(mdp, v, choice)] = std::llround(p / tolerance::kSameShare);
      label_[pair] = labels.try_emplace(choices, static_cast<int>(labels.size())).first->second;
      tree_.nodes[0].pairs.push_back(pair);
    }
    labels_ = labels.size();
    below_.resize(labels_);
    above_.resize(labels_);
    for (std::size_t n = 0; n <= tree_.nodes[0].pairs.size(); ++n)
      n_log_n_.push_back(n == 0 ? 0 : static_cast<double>(n) * std::log(static_cast<double>(n)));
  }

  std::optional<DecisionTree> grow(std::size_t most_leaves) && {
    if (labels_ == 0 || labels_ > most_leaves) return std::nullopt;
    for (std::size_t node = 0; node < tree_.nodes.size(); ++node) {
      throw_if_stopped();
      std::vector<int>& pairs = tree_.nodes[node].pairs;
      const auto alike = [&](int pair) { return label_[pair] == label_[pairs[0]]; };
      if (std::all_of(pairs.begin(), pairs.end(), alike)) continue;
      std::optional<DecisionTree::Test> test = best_test(pairs);
      if (!test || tree_.nodes.size() + 2 >= 2 * most_leaves) return std::nullopt;
      DecisionTree::Node yes, no;
      for (const int pair : std::exchange(pairs, {}))
        (value(pair, test->variable) <= test->at_most ? yes : no).pairs.push_back(pair);
      test->yes = static_cast<int>(tree_.nodes.size());
      test->no = test->yes + 1;
      tree_.nodes[node].test = test;
      tree_.nodes.push_back(std::move(yes));
      tree_.nodes.push_back(std::move(no));
    }
    return std::move(tree_);
  }

 private:
  [[nodiscard]] int value(int pair, std::optional<int> variable) const {
    const Pair own = strategy_.pairs[pair];
    return variable ? valuations_.of(own.vertex)[*variable] : own.memory;
  }

  // A side of n pairs, n_l of them with label l, has the entropy n log n - Σ n_l log n_l.
  std::optional<DecisionTree::Test> best_test(const std::vector<int>& pairs) {
    std::optional<DecisionTree::Test> best;
    double least = kInfinity;
    const int variables = static_cast<int>(valuations_.variables().size());
    std::vector<std::pair<int, int>> sorted;  // values and labels
    for (int i = 0; i <= variables; ++i) {
      const std::optional<int> variable = i < variables ? std::optional(i) : std::nullopt;
      sorted.clear();
      for (const int pair : pairs) sorted.emplace_back(value(pair, variable), label_[pair]);
      std::sort(sorted.begin(), sorted.end());
      double order = 0;  // Σ n_l log n_l of both sides
      const auto add = [&](int& count, int change) {
        order += n_log_n_[count + change] - n_log_n_[count];
        count += change;
      };
      for (const auto& entry : sorted) add(above_[entry.second], 1);
      for (std::size_t n = 1; n <= sorted.size(); ++n) {
        const auto [at_most, label] = sorted[n - 1];
        add(above_[label], -1);
        add(below_[label], 1);
        if (n == sorted.size() || sorted[n].first == at_most) continue;
        // In a float, ties are ties on every platform, whatever its logarithm's last digit.
        const float entropy =
            static_cast<float>(1 + n_log_n_[n] + n_log_n_[sorted.size() - n] - order);
        if (entropy >= least) continue;
        least = entropy;
        best = {variable, at_most};
      }
      for (const auto& entry : sorted) below_[entry.second] = 0;
    }
    return best;
  }

  const Valuations& valuations_;
  const Strategy& strategy_;
  std::vector<int> label_;  // by pair: the same for those that choose alike
  std::size_t labels_ = 0;
  std::vector<int> below_, above_;  // by label: its pairs on each side of a threshold
  std::vector<double> n_log_n_;
  DecisionTree tree_;
};

}  // namespace

std::optional<DecisionTree> decision_tree(const Mdp& mdp, const Valuations& valuations,
                                          const Strategy& strategy, int most_leaves) {
  return TreeGrower(mdp, valuations, strategy).grow(most_leaves);
}

std::string test_text(const DecisionTree::Test& test, const Valuations& valuations) {
  const std::vector<Valuations::Variable>& variables = valuations.variables();
  const std::string bound = " <= " + std::to_string(test.at_most);
  if (test.variable) {
    const Valuations::Variable& variable = variables[*test.variable];
    return variable.is_boolean ? '!' + variable.name : variable.name + bound;
  }
  const bool is_taken = std::any_of(variables.begin(), variables.end(),
                                    [](const auto& variable) { return variable.name == "memory"; });
  return (is_taken ? "memory state" : "memory") + bound;
}

}  // namespace winmp
