#include "chain/solvers/choice.hpp"

#include <algorithm>
#include <utility>

namespace winmp {
namespace {

// In multiply-adds.
constexpr double kCheapEliminationPerEdge = 2e3;
constexpr double kCheapElimination = 1e7;
constexpr double kMostElimination = 1e11;
constexpr double kMostIteration = 2e10;

constexpr double kMostEliminationBytes = 8e8;
constexpr double kQuickKrylovSteps = 400;
constexpr int kAlwaysAnalysed = 500;  // Nodes. The analysis of so few costs next to nothing.

// Elimination ends on a dense matrix about as large as a separator, and each level of a
// breadth-first search is one. That costs far less to find than the elimination order. The last
// node is left out, since it is never eliminated and may be next to all others.
double predicted_work(const Graph& graph) {
  const Groups into = group_by(graph.target, graph.size());
  const std::vector<int> source = row_of_entries(graph.first_edge);
  std::vector<bool> seen(graph.size());
  seen.back() = true;
  std::vector<int> level;
  const auto visit = [&](int v) {
    if (!seen[v]) level.push_back(v);
    seen[v] = true;
  };
  std::size_t widest = 0;
  for (const int root : graph.nodes()) {
    for (visit(root); !level.empty(); widest = std::max(widest, level.size())) {
      for (const int v : std::exchange(level, {})) {
        for (const int e : graph.edges(v)) visit(graph.target[e]);
        for (const int e : into[v]) visit(source[e]);
      }
    }
  }
  const auto size = static_cast<double>(widest);
  return size * size * size / 3;
}

}  // namespace

bool solve_by_fill_in(const MarkovChain& chain, const std::function<void(AssemblyTree)>& eliminate,
                      const std::function<bool(Krylov&)>& iterate) {
  const auto by_elimination = [&](double most_work) {
    std::optional<AssemblyTree> tree =
        AssemblyTree::analyse(chain, most_work, kMostEliminationBytes);
    if (tree) eliminate(std::move(*tree));
    return tree.has_value();
  };
  const auto by_iteration = [&](double most_steps) {
    Krylov solver(chain, most_steps);
    solver.set_probabilities(chain.probability);
    return iterate(solver);
  };
  const auto edges = static_cast<double>(chain.target.size());
  const double cheap =
      kCheapEliminationPerEdge * std::min(edges, 8.0 * chain.size()) + kCheapElimination;
  const bool thin = chain.size() <= kAlwaysAnalysed || edges <= 1.2 * chain.size() ||
                    predicted_work(chain) <= cheap / (chain.size() <= 30'000 ? 1 : 4);
  return (thin && by_elimination(2 * cheap)) || by_iteration(kQuickKrylovSteps) ||
         by_elimination(kMostElimination) || by_iteration(kMostIteration / 8 / edges);
}

}  // namespace winmp
