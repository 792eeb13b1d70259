#include "analysis/vertex_chain.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/tolerances.hpp"
#include "chain/components.hpp"
#include "chain/long_run.hpp"
#include "model/solver_status.hpp"
#include "model/stop.hpp"
#include "model/vectors.hpp"

namespace winmp {
namespace {

constexpr double kMostSettlingWork = 1e8;

double total_of(const std::vector<double>& by_choice, Range choices) {
  return std::accumulate(by_choice.begin() + choices.first, by_choice.begin() + choices.last, 0.0);
}

}  // namespace

VertexChain::VertexChain(const Mdp& mdp, const SlidingController& controller)
    : arena_(mdp.arena), start_(controller.start), fallback_(arena_.choice_count()) {
  SlidingRun run(mdp, controller);
  for (const SlidingController::Part& part : controller.parts) {
    for (const int v : part.vertices) {
      run.restart_at(v);
      fallback_[run.choose()] = 1;
    }
  }
}

void VertexChain::fall_back_on(const std::vector<double>& taken) {
  for (const int v : arena_.vertices()) {
    if (total_of(taken, arena_.choices(v)) == 0) continue;
    for (const int c : arena_.choices(v)) fallback_[c] = taken[c];
  }
}

Strategy VertexChain::strategy(const std::vector<double>& taken) const {
  Strategy memoryless{.start = start_};
  for (const int v : arena_.vertices()) {
    const std::vector<double>& counts = total_of(taken, arena_.choices(v)) > 0 ? taken : fallback_;
    const double total = total_of(counts, arena_.choices(v));
    for (const int c : arena_.choices(v)) {
      for (const int o : counts[c] > 0 ? arena_.outcomes(c) : Range{})
        memoryless.moves.push_back(
            {c, arena_.target[o], counts[c] / total * arena_.probability[o], arena_.own_row(o)});
    }
    memoryless.end_pair({v, 0});
  }
  return memoryless;
}

std::vector<double> VertexChain::shares(const std::vector<double>& taken) const {
  return long_run_frequencies(strategy(taken)).share;
}

bool VertexChain::settles(const std::vector<double>& taken, const std::vector<double>& shares,
                          int steps) const {
  const Strategy memoryless = strategy(taken);
  if (bottom_components(chain_of(reachable_part(memoryless, start_))).size() > 1) return false;
  std::vector<double> now(shares.size());
  now[start_] = 1;
  const double affordable =
      kMostSettlingWork / static_cast<double>(memoryless.moves.size() + now.size());
  for (int left = iteration_cap(std::min<double>(steps, affordable)); left > 0; --left) {
    throw_if_stopped();
    if ((as_vector(now) - as_vector(shares)).lpNorm<1>() < tolerance::kSettledDistance) return true;
    // Staying put half the time takes out a period, which does a mean no harm.
    as_vector(now) /= 2;
    std::vector<double> next = now;
    for (const int v : arena_.vertices()) {
      for (const Move& move : memoryless.moves_of(v)) next[move.to] += now[v] * move.probability;
    }
    now = std::move(next);
  }
  return false;
}

std::vector<int> spread_starts(const std::vector<double>& shares, int count, double evenly,
                               Random& random) {
  const auto support = static_cast<double>((as_vector(shares).array() > 0).count());
  std::vector<int> starts;
  double covered = 0;
  double next = random.uniform();
  int last = 0;
  for (int v = 0; v < std::ssize(shares); ++v) {
    if (shares[v] == 0) continue;
    last = v;
    for (covered += count * ((1 - evenly) * shares[v] + evenly / support); next < covered; ++next)
      starts.push_back(v);
  }
  starts.resize(count, last);
  for (int i = count - 1; i > 0; --i) std::swap(starts[i], starts[random.below(i + 1)]);
  return starts;
}

}  // namespace winmp
