#include "chain/solvers/elimination.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace winmp {
namespace {

// Removes `Count` pivots from `first` on in a row-major matrix. Several at a time save passes over
// the rest of the matrix. Diagonal entries are never read.
template <int Count>
void eliminate(double* matrix, std::size_t size, std::size_t first, const int* nodes,
               double* visits) {
  const std::size_t last = first + Count;
  for (std::size_t k = first; k < last; ++k) {
    double* const pivot = matrix + k * size;
    const double stay = 1 / std::max(std::accumulate(pivot + k + 1, pivot + size, 0.0), 1e-200);
    visits[nodes[k]] = stay;
    for (std::size_t j = k + 1; j < size; ++j) pivot[j] *= stay;
    for (std::size_t i = k + 1; i < last; ++i) {
      double* __restrict const row = matrix + i * size;
      for (std::size_t j = k + 1; j < size; ++j) row[j] += row[k] * pivot[j];
    }
  }
  const double* const pivots = matrix + first * size;
  for (std::size_t i = last; i < size; ++i) {
    double* __restrict const row = matrix + i * size;
    std::array<double, Count> share{};
    for (int k = 0; k < Count; ++k) {
      share[k] = row[first + k];
      for (int l = 0; l < k; ++l) share[k] += share[l] * pivots[l * size + first + k];
      row[first + k] = share[k];
    }
    for (std::size_t j = last; j < size; ++j) {
      double sum = row[j];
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

double gathered_dot(const double* weights, std::span<const int> nodes, std::span<const double> x) {
  double sum = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) sum += weights[i] * x[nodes[i]];
  return sum;
}

}  // namespace

Elimination::Elimination(AssemblyTree tree, bool damped) : tree_(std::move(tree)), damped_(damped) {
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

void Elimination::assemble(const AssemblyTree::Front& front, std::span<const double> by_edge) {
  const std::size_t size = front.nodes.size();
  std::fill_n(front_.begin(), size * size, damped_ ? 1e-150 : 0);
  for (const int i : front.entries)
    front_[tree_.entries[i].place] += by_edge[tree_.entries[i].edge];
  for (int child = 0; child < front.children; ++child, waiting_.pop_back()) {
    const std::span<const int> places(&tree_.place_in_parent[waiting_.back().first],
                                      waiting_.back().size());
    handed_on_size_ -= places.size() * places.size();
    const double* entry = &handed_on_[handed_on_size_];
    for (const int i : places) {
      double* const row = &front_[i * size];
      for (const int j : places) row[j] += *entry++;
    }
  }
}

void Elimination::set_probabilities(std::span<const double> by_edge) {
  waiting_.clear();
  handed_on_size_ = 0;
  std::size_t offset = 0;
  for (const AssemblyTree::Front& front : tree_.fronts) {
    assemble(front, by_edge);
    const std::size_t size = front.nodes.size();
    const std::size_t pivots = front.pivots;
    const int* const nodes = &tree_.nodes[front.nodes.first];
    std::size_t done = 0;
    for (; done + 4 <= pivots; done += 4)
      eliminate<4>(front_.data(), size, done, nodes, visits_.data());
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

bool Elimination::invariant_distribution(std::span<double> pi) {
  std::fill(pi.begin(), pi.end(), 0);
  pi.back() = 1;
  const auto scale = [&](double factor) {
    for (double& p : pi) p *= factor;
  };
  for_pivots_backwards(tree_, inflow_.size(),
                       [&](int node, std::span<const int> later, std::size_t at) {
                         pi[node] = gathered_dot(&inflow_[at], later, pi) * visits_[node];
                         if (pi[node] > 1e100)
                           scale(1 / pi[node]);  // A long queue spans more than a double does.
                       });
  scale(1 / std::accumulate(pi.begin(), pi.end(), 0.0));
  return true;
}

bool Elimination::total_reward(std::span<const double> reward, std::span<double> h) {
  std::copy(reward.begin(), reward.end(), h.begin());
  gross_.resize(h.size());
  std::transform(reward.begin(), reward.end(), gross_.begin(),
                 [](double r) { return std::abs(r); });
  const double cap = damped_ ? 1e8 * *std::max_element(gross_.begin(), gross_.end())
                             : std::numeric_limits<double>::infinity();
  std::size_t offset = 0;
  for (const AssemblyTree::Front& front : tree_.fronts) {
    for (const int k : Range{front.nodes.first, front.nodes.first + front.pivots}) {
      const int node = tree_.nodes[k];
      // Where nearly all of π has been eliminated the rewards cancel, and a rare way on would
      // magnify what rounding left of them.
      if (std::abs(h[node]) < 1e-14 * gross_[node]) h[node] = 0;
      const double net = h[node] * visits_[node];
      const double gross = std::min(gross_[node] * visits_[node], 1e100);
      for (const int j : Range{k + 1, front.nodes.last}) {
        h[tree_.nodes[j]] += inflow_[offset] * net;
        gross_[tree_.nodes[j]] += inflow_[offset++] * gross;
      }
      h[node] = std::clamp(net, -cap, cap);
    }
  }
  h.back() = 0;
  for_pivots_backwards(tree_, offset, [&](int node, std::span<const int> later, std::size_t at) {
    h[node] += gathered_dot(&outflow_[at], later, h);
  });
  return true;
}

}  // namespace winmp
