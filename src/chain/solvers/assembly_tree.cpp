#include "chain/solvers/assembly_tree.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <numeric>

#include "model/stop.hpp"

namespace winmp {
namespace {

// Nodes by approximate minimum degree, which keeps fill-in low, but with the last node last.
std::vector<int> elimination_order(const Graph& graph) {
  const int n = graph.size();
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  if (n <= 8) return order;
  std::vector<Eigen::Triplet<float>> pattern;
  for (const int v : graph.nodes()) {
    pattern.emplace_back(v, v, 1);
    for (const int e : graph.edges(v)) pattern.emplace_back(v, graph.target[e], 1);
  }
  Eigen::SparseMatrix<float> matrix(n, n);
  matrix.setFromTriplets(pattern.begin(), pattern.end());
  Eigen::PermutationMatrix<Eigen::Dynamic> permutation;
  Eigen::AMDOrdering<int>()(matrix, permutation);
  std::remove_copy(permutation.indices().data(), permutation.indices().data() + n, order.begin(),
                   n - 1);
  return order;
}

// Each edge as its two ends' positions in an elimination order. Loops have -1 as `earlier`.
struct Links {
  Links(const Graph& graph, const std::vector<int>& order) : position(order.size()) {
    for (const int i : graph.nodes()) position[order[i]] = i;
    for (const int v : graph.nodes()) {
      for (const int e : graph.edges(v)) {
        const auto [low, high] = std::minmax(position[v], position[graph.target[e]]);
        earlier.push_back(low < high ? low : -1);
        later.push_back(low < high ? high : -1);
      }
    }
  }
  std::vector<int> position;  // by node
  std::vector<int> earlier;   // by edge
  std::vector<int> later;
};

// By position: `degree` later nodes are linked to a node when it goes, and `parent` is their first.
struct EliminationTree {
  std::vector<int> parent;
  std::vector<int> degree;
};

std::optional<EliminationTree> elimination_tree(const Links& links, double most_work,
                                                double most_bytes) {
  const int n = static_cast<int>(links.position.size());
  const Groups by_later = group_by(links.later, n);
  EliminationTree tree{std::vector<int>(n, -1), std::vector<int>(n, 0)};
  std::vector<int> seen_by(n, -1);
  double work = 0;
  double bytes = 0;
  for (const int i : by_later.groups()) {
    seen_by[i] = i;
    for (const int e : by_later[i]) {
      for (int j = links.earlier[e]; seen_by[j] != i; j = tree.parent[j]) {
        seen_by[j] = i;
        work += 2 * tree.degree[j]++ + 1;
        bytes += 6 * sizeof(double);  // Two factors, their padding, and the fronts at work.
        if (tree.parent[j] < 0) tree.parent[j] = i;
      }
    }
    if (i % 4096 == 4095) throw_if_stopped();
    if (work > most_work || bytes > most_bytes) return {};
  }
  return tree;
}

// Positions such that each subtree is contiguous and ends with its root.
std::vector<int> postorder(const std::vector<int>& parent) {
  const int n = static_cast<int>(parent.size());
  const Groups children = group_by(parent, n);
  std::vector<int> order;
  std::vector<int> stack{n - 1};
  while (!stack.empty()) {
    order.push_back(stack.back());
    stack.pop_back();
    for (const int child : children[order.back()]) stack.push_back(child);
  }
  std::reverse(order.begin(), order.end());
  return order;
}

// One past the last pivot of the front that begins at `first`. A parent joins its child's front if
// that adds few zeros.
int end_of_front(const EliminationTree& tree, int first) {
  int last = first + 1;
  const int root = static_cast<int>(tree.parent.size()) - 1;
  while (last < root && tree.parent[last - 1] == last &&
         (tree.degree[last] + 1 - tree.degree[last - 1]) * (last - first) <= 4) {
    ++last;
  }
  return last;
}

}  // namespace

std::optional<AssemblyTree> AssemblyTree::analyse(const Graph& graph, double most_work,
                                                  double most_bytes) {
  const int n = graph.size();
  const std::vector<int> by_degree = elimination_order(graph);
  std::optional<EliminationTree> tree =
      elimination_tree(Links(graph, by_degree), most_work, most_bytes);
  if (!tree) return {};
  std::vector<int> order = postorder(tree->parent);
  for (int& node : order) node = by_degree[node];
  const Links links(graph, order);
  tree = elimination_tree(links, most_work, most_bytes);
  if (!tree) return {};

  const Groups by_earlier = group_by(links.earlier, n);
  const std::vector<int> source = row_of_entries(graph.first_edge);
  AssemblyTree result;
  std::vector<Range> waiting;  // What is left of the fronts that have not been handed on.
  std::vector<int> place(n);
  for (int first = 0, last = 0; first < n - 1; first = last) {
    last = end_of_front(*tree, first);
    const Range edges{by_earlier.first_item[first], by_earlier.first_item[last]};
    std::vector<int> members(last - first);
    std::iota(members.begin(), members.end(), first);
    for (const int e : edges) members.push_back(links.later[by_earlier.items[e]]);
    std::vector<Range> children;
    for (; !waiting.empty() && result.nodes[waiting.back().first] < last; waiting.pop_back()) {
      children.push_back(waiting.back());
      for (const int i : waiting.back()) members.push_back(result.nodes[i]);
    }
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    const int size = static_cast<int>(members.size());
    for (const int i : Range{0, size}) place[members[i]] = i;
    for (const Range child : children) {
      for (const int i : child) result.place_in_parent[i] = place[result.nodes[i]];
    }
    for (const int i : edges) {
      const int e = by_earlier.items[i];
      result.entries.push_back(
          {e, place[links.position[source[e]]] * size + place[links.position[graph.target[e]]]});
    }
    const int begin = static_cast<int>(result.nodes.size());
    result.fronts.push_back(
        {{begin, begin + size}, last - first, static_cast<int>(children.size()), edges});
    result.nodes.insert(result.nodes.end(), members.begin(), members.end());
    result.place_in_parent.resize(result.nodes.size());
    waiting.push_back({begin + last - first, begin + size});
    result.work += static_cast<double>(last - first + 1) * size * size;
  }
  for (int& node : result.nodes) node = order[node];
  return result;
}

}  // namespace winmp
