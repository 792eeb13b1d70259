#include "chain/solvers/gauss_seidel.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "chain/tolerances.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

// Below 1, so that periodic chains converge too.
constexpr double kRelaxation = 0.9;
constexpr std::size_t kEdgesWorthAPoll = 100'000;

}  // namespace

GaussSeidel::GaussSeidel(const Graph& graph, double most_sweeps)
    : chain_{graph, std::vector<double>(graph.target.size())},
      into_(group_by(graph.target, graph.size())),
      source_(row_of_entries(graph.first_edge)),
      leaving_(graph.size()),
      most_sweeps_(iteration_cap(most_sweeps)) {}

double GaussSeidel::work() const {
  return 4.0 * most_sweeps_ * static_cast<double>(source_.size());
}

void GaussSeidel::set_probabilities(std::span<const double> by_edge) {
  std::fill(leaving_.begin(), leaving_.end(), 0);
  for (std::size_t e = 0; e < by_edge.size(); ++e) {
    chain_.probability[e] = chain_.target[e] == source_[e] ? 0 : by_edge[e];
    leaving_[source_[e]] += chain_.probability[e];
  }
}

template <class Sweep>
SolverStatus GaussSeidel::iterate(Sweep sweep) const {
  // Progress is judged each time the sweeps have doubled, from a tenth of the allowance on.
  double checked_at = std::max(32.0, std::floor(most_sweeps_ / 20.0));
  double change_then = 0;
  for (int sweeps = 1; sweeps <= most_sweeps_; ++sweeps) {
    const double change = sweep();
    if (change <= tolerance::kSettledSweep) return SolverStatus::kConverged;
    if (source_.size() > kEdgesWorthAPoll) throw_if_stopped();
    if (sweeps < checked_at) continue;
    if (change_then > 0 && change * std::pow(change / change_then, 4.0 * most_sweeps_ / sweeps) >
                               tolerance::kSettledSweep)
      break;
    change_then = change;
    checked_at *= 2;
  }
  return SolverStatus::kCapped;
}

SolverStatus GaussSeidel::invariant_distribution(std::span<double> pi) {
  return iterate([&] {
    double change = 0;
    for (const int v : chain_.nodes()) {
      if (leaving_[v] == 0) continue;
      double inflow = 0;
      for (const int e : into_[v]) inflow += pi[source_[e]] * chain_.probability[e];
      const double step = inflow / leaving_[v] - pi[v];
      pi[v] += kRelaxation * step;
      change = std::max(change, std::abs(step) / (pi[v] + tolerance::kLeastDivisor));
    }
    const double scale = 1 / std::accumulate(pi.begin(), pi.end(), 0.0);
    for (double& p : pi) p *= scale;
    return change;
  });
}

SolverStatus GaussSeidel::total_reward(std::span<const double> reward, std::span<double> h) {
  // The last node moves with the rest, if it has edges: pinned, it would slow the iteration down to
  // the time that it takes to reach it.
  return iterate([&] {
    double change = 0;
    for (const int v : chain_.nodes()) {
      if (leaving_[v] == 0) continue;
      double sum = reward[v];
      for (const int e : chain_.edges(v)) sum += chain_.probability[e] * h[chain_.target[e]];
      const double step = sum / leaving_[v] - h[v];
      h[v] += kRelaxation * step;
      change = std::max(change, std::abs(step));
    }
    const double last = h.back();
    double size = tolerance::kLeastPivot;
    for (double& x : h) size = std::max(size, std::abs(x -= last));
    return change / size;
  });
}

}  // namespace winmp
