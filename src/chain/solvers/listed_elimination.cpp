#include "chain/solvers/listed_elimination.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "chain/tolerances.hpp"

namespace winmp {
namespace {

constexpr int kMostNodes = 2'000;
// Beyond this ratio to the last node's, numbers are rescaled or cut off, long before they overflow.
constexpr double kFarApart = 1e100;

}  // namespace

std::unique_ptr<ListedElimination> ListedElimination::of(const Graph& graph, double most_updates) {
  auto solver = std::make_unique<ListedElimination>();
  if (graph.size() > kMostNodes || !solver->choose_pivots(graph, most_updates)) return nullptr;
  solver->list_updates(graph);
  return solver;
}

// By Markowitz's rule: the fewest links in times links out.
bool ListedElimination::choose_pivots(const Graph& graph, double most_updates) {
  const std::size_t n = graph.size();
  std::vector<std::vector<int>> out(n);
  std::vector<std::vector<int>> in(n);
  std::vector<bool> linked(n * n);
  const auto link = [&](int from, int to) {
    if (from == to || linked[from * n + to]) return;
    linked[from * n + to] = true;
    out[from].push_back(to);
    in[to].push_back(from);
  };
  for (const int v : graph.nodes()) {
    for (const int e : graph.edges(v)) link(v, graph.target[e]);
  }
  const auto updates = [&](int v) { return static_cast<double>(in[v].size() * out[v].size()); };
  const auto list = [&](std::vector<int>& nodes) {
    std::sort(nodes.begin(), nodes.end());
    const int first = static_cast<int>(other_.size());
    other_.insert(other_.end(), nodes.begin(), nodes.end());
    return Range{first, static_cast<int>(other_.size())};
  };
  std::vector<int> left(n - 1);
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    const auto cheapest = std::min_element(left.begin(), left.end(),
                                           [&](int a, int b) { return updates(a) < updates(b); });
    const int v = *cheapest;
    left.erase(cheapest);
    if ((most_updates -= updates(v)) < 0) return false;
    pivots_.push_back({v, list(out[v]), list(in[v])});
    for (const int to : out[v]) std::erase(in[to], v);
    for (const int from : in[v]) {
      std::erase(out[from], v);
      for (const int to : out[v]) link(from, to);
    }
  }
  return true;
}

void ListedElimination::list_updates(const Graph& graph) {
  std::vector<std::size_t> turn(graph.size(), pivots_.size());
  for (std::size_t i = 0; i < pivots_.size(); ++i) turn[pivots_[i].node] = i;
  const auto link = [&](int from, int to) {
    if (from == to) return static_cast<int>(other_.size());
    const bool outwards = turn[from] < turn[to];
    const Range links = outwards ? pivots_[turn[from]].out : pivots_[turn[to]].in;
    return static_cast<int>(std::lower_bound(other_.begin() + links.first,
                                             other_.begin() + links.last, outwards ? to : from) -
                            other_.begin());
  };
  for (const int v : graph.nodes()) {
    for (const int e : graph.edges(v)) link_.push_back(link(v, graph.target[e]));
  }
  for (const Pivot& pivot : pivots_) {
    for (const int i : pivot.in) {
      for (const int j : pivot.out) updated_.push_back(link(other_[i], other_[j]));
    }
  }
}

void ListedElimination::set_probabilities(std::span<const double> by_edge) {
  probability_.assign(other_.size() + 1, tolerance::kDampedFloor);
  double* const p = probability_.data();
  for (std::size_t e = 0; e < link_.size(); ++e) p[link_[e]] += by_edge[e];
  const int* updated = updated_.data();
  for (Pivot& pivot : pivots_) {
    const double visits = pivot.visits =
        1 / std::accumulate(p + pivot.out.first, p + pivot.out.last, 0.0);
    for (const int i : pivot.in) {
      const double through = p[i] *= visits;
      for (const int j : pivot.out) p[*updated++] += through * p[j];
    }
  }
}

SolverStatus ListedElimination::invariant_distribution(std::span<double> pi) {
  std::fill(pi.begin(), pi.end(), 0);
  double total = pi.back() = 1;
  const auto normalise = [&] {
    const double factor = 1 / std::exchange(total, 1);
    for (double& share : pi) share *= factor;
  };
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    double share = 0;
    for (const int i : pivot->in) share += probability_[i] * pi[other_[i]];
    pi[pivot->node] = share;
    if ((total += share) > kFarApart) normalise();
  }
  normalise();
  return SolverStatus::kConverged;
}

SolverStatus ListedElimination::total_reward(std::span<const double> reward, std::span<double> h) {
  gross_.resize(h.size());
  double cap = 0;
  for (std::size_t v = 0; v < h.size(); ++v)
    cap = std::max(cap, gross_[v] = std::abs(h[v] = reward[v]));
  const double most_gross = cap * kFarApart;
  cap *= tolerance::kDampedBias;
  for (const Pivot& pivot : pivots_) {
    const double gross = std::min(gross_[pivot.node], most_gross);
    const double net = std::abs(h[pivot.node]) < tolerance::kCancelled * gross ? 0 : h[pivot.node];
    for (const int i : pivot.in) {
      h[other_[i]] += probability_[i] * net;
      gross_[other_[i]] += probability_[i] * gross;
    }
    h[pivot.node] = std::clamp(net * pivot.visits, -cap, cap);
  }
  h.back() = 0;
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    double later = 0;
    for (const int j : pivot->out) later += probability_[j] * h[other_[j]];
    h[pivot->node] += later * pivot->visits;
  }
  return SolverStatus::kConverged;
}

}  // namespace winmp
