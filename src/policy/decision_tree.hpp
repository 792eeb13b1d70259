// A small tree of tests on a model's variables and on the memory state, which gives exactly a
// strategy's choices wherever there is a choice.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/strategy.hpp"
#include "policy/variables.hpp"

namespace winmp {

struct DecisionTree {
  struct Test {
    std::optional<int> variable;  // Without one, the test is on the memory state.
    int at_most = 0;
    int yes = 0, no = 0;  // Nodes.
  };
  struct Node {
    std::optional<Test> test;
    std::vector<int> pairs;  // Of a leaf: they all choose alike.
  };
  std::vector<Node> nodes;  // The first is the root.
};

inline constexpr int kMostLeaves = 2'000;

// Nothing if there are no variables, if there is nothing to choose, or if it takes too many leaves.
// Each test is the one that leaves the least entropy; the smallest tree is NP-hard to find.
std::optional<DecisionTree> decision_tree(const Mdp& mdp, const Valuations& valuations,
                                          const Strategy& strategy, int most_leaves = kMostLeaves);

// As in "queue <= 2", "!busy" or "memory <= 0".
std::string test_text(const DecisionTree::Test& test, const Valuations& valuations);

}  // namespace winmp
