#include "chain/solvers/elimination.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <type_traits>
#include <utility>

#include "chain/solvers/wide.hpp"
#include "chain/tolerances.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr double kWorkBetweenPolls = 1e6;
constexpr double kLargestRatio = 1e100;  // Of two visit counts, before all are rescaled.

template <class Real>
constexpr bool kIsDouble = std::is_same_v<Real, double>;

// Removes `Count` pivots from `first` on in a row-major matrix. Several at a time save passes over
// the rest of the matrix. Diagonal entries are never read.
template <int Count, class Real>
void eliminate(Real* matrix, std::size_t size, std::size_t first, const int* nodes, Real* visits) {
  const std::size_t last = first + Count;
  for (std::size_t k = first; k < last; ++k) {
    Real* const pivot = matrix + k * size;
    Real leaving = std::accumulate(pivot + k + 1, pivot + size, Real{0});
    if constexpr (kIsDouble<Real>) leaving = std::max(leaving, tolerance::kLeastPivot);
    const Real stay = 1 / leaving;
    visits[nodes[k]] = stay;
    for (std::size_t j = k + 1; j < size; ++j) pivot[j] *= stay;
    for (std::size_t i = k + 1; i < last; ++i) {
      Real* __restrict const row = matrix + i * size;
      for (std::size_t j = k + 1; j < size; ++j) row[j] += row[k] * pivot[j];
    }
  }
  const Real* const pivots = matrix + first * size;
  for (std::size_t i = last; i < size; ++i) {
    Real* __restrict const row = matrix + i * size;
    std::array<Real, Count> share{};
    for (int k = 0; k < Count; ++k) {
      share[k] = row[first + k];
      for (int l = 0; l < k; ++l) share[k] += share[l] * pivots[l * size + first + k];
      row[first + k] = share[k];
    }
    for (std::size_t j = last; j < size; ++j) {
      Real sum = row[j];
      for (int k = 0; k < Count; ++k) sum += share[k] * pivots[k * size + j];
      row[j] = sum;
    }
  }
}

// Calls visit(pivot, later nodes of its front, offset into the factors), last pivot first.
template <class Visit>
void for_pivots_backwards(const AssemblyTree& tree, std::size_t offset, Visit visit) {
  for (auto front = tree.fronts.rbegin(); front != tree.fronts.rend(); ++front) {
    const std::span<const int> nodes(&tree.nodes[front->nodes.first], front->nodes.size());
    for (int k = front->pivots - 1; k >= 0; --k) {
      offset -= nodes.size() - k - 1;
      visit(nodes[k], nodes.subspan(k + 1), offset);
    }
  }
}

template <class Real>
Real gathered_dot(const Real* weights, std::span<const int> nodes, const std::vector<Real>& x) {
  Real sum = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) sum += weights[i] * x[nodes[i]];
  return sum;
}

}  // namespace

template <class Real>
BasicElimination<Real>::BasicElimination(AssemblyTree tree, bool damped)
    : tree_(std::move(tree)), damped_(damped) {
  std::size_t factors = 0;
  std::size_t largest = 0;
  std::size_t nodes = 1;
  for (const AssemblyTree::Front& front : tree_.fronts) {
    const std::size_t size = front.nodes.size();
    for (const int k : Range{0, front.pivots}) factors += size - k - 1;
    largest = std::max(largest, size);
    nodes += front.pivots;
  }
  outflow_.resize(factors);
  inflow_.resize(factors);
  visits_.resize(nodes);
  front_.resize(largest * largest);
}

template <class Real>
void BasicElimination<Real>::assemble(const AssemblyTree::Front& front,
                                      std::span<const double> by_edge) {
  const std::size_t size = front.nodes.size();
  std::fill_n(front_.begin(), size * size, damped_ ? tolerance::kDampedFloor : 0);
  for (const int i : front.entries)
    front_[tree_.entries[i].place] += by_edge[tree_.entries[i].edge];
  for (int child = 0; child < front.children; ++child, waiting_.pop_back()) {
    const std::span<const int> places(&tree_.place_in_parent[waiting_.back().first],
                                      waiting_.back().size());
    handed_on_size_ -= places.size() * places.size();
    const Real* entry = &handed_on_[handed_on_size_];
    for (const int i : places) {
      Real* const row = &front_[i * size];
      for (const int j : places) row[j] += *entry++;
    }
  }
}

template <class Real>
void BasicElimination<Real>::set_probabilities(std::span<const double> by_edge) {
  waiting_.clear();
  handed_on_size_ = 0;
  std::size_t offset = 0;
  double work = 0;
  const auto count_work = [&](std::size_t entries) {
    if ((work += static_cast<double>(entries)) < kWorkBetweenPolls) return;
    work = 0;
    throw_if_stopped();
  };
  for (const AssemblyTree::Front& front : tree_.fronts) {
    assemble(front, by_edge);
    const std::size_t size = front.nodes.size();
    const std::size_t pivots = front.pivots;
    const int* const nodes = &tree_.nodes[front.nodes.first];
    std::size_t done = 0;
    for (; done + 4 <= pivots; done += 4) {
      eliminate<4>(front_.data(), size, done, nodes, visits_.data());
      count_work(size * size);
    }
    count_work(size * size);
    for (; done < pivots; ++done) eliminate<1>(front_.data(), size, done, nodes, visits_.data());
    for (std::size_t k = 0; k < pivots; ++k) {
      for (std::size_t j = k + 1; j < size; ++j, ++offset) {
        outflow_[offset] = front_[k * size + j];
        inflow_[offset] = front_[j * size + k];
      }
    }
    const std::size_t needed = handed_on_size_ + (size - pivots) * (size - pivots);
    if (handed_on_.size() < needed) handed_on_.resize(needed);
    for (std::size_t i = pivots; i < size; ++i) {
      for (std::size_t j = pivots; j < size; ++j)
        handed_on_[handed_on_size_++] = front_[i * size + j];
    }
    waiting_.push_back({front.nodes.first + front.pivots, front.nodes.last});
  }
}

template <class Real>
void BasicElimination<Real>::count_visits() {
  std::vector<Real>& visits = solution_;
  visits.assign(visits_.size(), 0);
  visits.back() = 1;
  for_pivots_backwards(tree_, inflow_.size(),
                       [&](int node, std::span<const int> later, std::size_t at) {
                         visits[node] = gathered_dot(&inflow_[at], later, visits) * visits_[node];
                         if constexpr (kIsDouble<Real>) {
                           if (!(visits[node] > kLargestRatio))
                             return;  // A long queue spans more than a double does.
                           const double factor = 1 / visits[node];
                           for (double& own : visits) own *= factor;
                         }
                       });
}

template <class Real>
std::vector<double> BasicElimination<Real>::distribution_on(std::span<const int> nodes) {
  count_visits();
  Real sum = 0;
  for (const int node : nodes) sum += solution_[node];
  std::vector<double> pi;
  for (const int node : nodes) pi.push_back(static_cast<double>(solution_[node] / sum));
  return pi;
}

template <class Real>
SolverStatus BasicElimination<Real>::invariant_distribution(std::span<double> pi) {
  count_visits();
  const Real scale = 1 / std::accumulate(solution_.begin(), solution_.end(), Real{0});
  for (std::size_t i = 0; i < pi.size(); ++i) pi[i] = static_cast<double>(solution_[i] * scale);
  return SolverStatus::kConverged;
}

// Where nearly all of π has been eliminated the rewards cancel, and a rare way on would magnify
// what rounding left of them.
template <class Real>
void BasicElimination<Real>::damped_forward_substitution() {
  if constexpr (kIsDouble<Real>) {
    std::vector<double>& h = solution_;
    gross_.resize(h.size());
    std::transform(h.begin(), h.end(), gross_.begin(), [](double r) { return std::abs(r); });
    const double cap = tolerance::kDampedBias * *std::max_element(gross_.begin(), gross_.end());
    std::size_t offset = 0;
    for (const AssemblyTree::Front& front : tree_.fronts) {
      for (const int k : Range{front.nodes.first, front.nodes.first + front.pivots}) {
        const int node = tree_.nodes[k];
        if (std::abs(h[node]) < tolerance::kCancelled * gross_[node]) h[node] = 0;
        const double net = h[node] * visits_[node];
        const double gross = std::min(gross_[node] * visits_[node], kLargestRatio);
        for (const int j : Range{k + 1, front.nodes.last}) {
          h[tree_.nodes[j]] += inflow_[offset] * net;
          gross_[tree_.nodes[j]] += inflow_[offset++] * gross;
        }
        h[node] = std::clamp(net, -cap, cap);
      }
    }
  }
}

template <class Real>
void BasicElimination<Real>::forward_substitution() {
  std::size_t offset = 0;
  for (const AssemblyTree::Front& front : tree_.fronts) {
    for (const int k : Range{front.nodes.first, front.nodes.first + front.pivots}) {
      const Real net = solution_[tree_.nodes[k]] *= visits_[tree_.nodes[k]];
      for (const int j : Range{k + 1, front.nodes.last})
        solution_[tree_.nodes[j]] += inflow_[offset++] * net;
    }
  }
}

template <class Real>
SolverStatus BasicElimination<Real>::total_reward(std::span<const double> reward,
                                                  std::span<double> h) {
  solution_.assign(reward.begin(), reward.end());
  damped_ ? damped_forward_substitution() : forward_substitution();
  solution_.back() = 0;
  h.back() = 0;
  for_pivots_backwards(
      tree_, outflow_.size(), [&](int node, std::span<const int> later, std::size_t at) {
        h[node] =
            static_cast<double>(solution_[node] += gathered_dot(&outflow_[at], later, solution_));
      });
  return SolverStatus::kConverged;
}

template class BasicElimination<double>;
template class BasicElimination<Wide>;

}  // namespace winmp
