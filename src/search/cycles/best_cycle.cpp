#include "search/cycles/best_cycle.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

#include "window/engines.hpp"

namespace winmp {
namespace {

void drop_repetitions(Cycle& cycle) {
  for (std::size_t period = 1; 2 * period <= cycle.size(); ++period) {
    if (cycle.size() % period == 0 &&
        std::equal(cycle.begin() + static_cast<std::ptrdiff_t>(period), cycle.end(), cycle.begin()))
      return cycle.resize(period);
  }
}

}  // namespace

BestCycle::BestCycle(const Problem& problem, const Region& region, const std::vector<int>& visits)
    : region_(region), visits_(visits), eval_(problem) {
  for (const Requirement& requirement : problem.requirements) {
    if (requirement.kind == Requirement::Kind::kAlways) broken_.emplace_back(problem, requirement);
  }
}

bool BestCycle::offer(Cycle cycle) {
  drop_repetitions(cycle);
  const Arena& arena = region_.arena;
  const int length = static_cast<int>(cycle.size());
  Strategy strategy;
  std::map<int, int> passed;
  for (const int i : Range{0, length}) {
    const int v = arena.target[cycle[(i + length - 1) % length]];
    if (passed[v] == visits_[v]) return false;
    strategy.moves.push_back(
        {region_.choice[cycle[i]], (i + 1) % length, 1, arena.own_row(cycle[i])});
    strategy.end_pair({region_.vertex[v], passed[v]++});
  }
  const std::vector<double> pi(length, 1.0 / length);
  const auto average = [&](const Measure& measure) {
    return long_run_average(measure, strategy, pi, {}).value;
  };
  if (std::any_of(broken_.begin(), broken_.end(), [&](const Measure& m) { return average(m) > 0; }))
    return false;
  if (const double value = average(eval_); value < candidate_.value) {
    candidate_ = {std::move(strategy), value};
    cycle_ = std::move(cycle);
  }
  return true;
}

double coarse(double score) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &score, sizeof bits);
  bits = (bits + (1 << 28)) >> 29 << 29;
  std::memcpy(&score, &bits, sizeof bits);
  return score;
}

}  // namespace winmp
