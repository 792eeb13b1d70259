#include "search/shared/assembly.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace winmp {

Assembly::Assembly(const Standing& whole)
    : whole_(whole), route_(whole.route), route_shares_(whole.route_shares) {
  for (const Standing& part : *whole.parts) best_.push_back(&part.best);
  best_.push_back(&whole.best);
}

void Assembly::consider(int component, const Candidate& candidate) {
  if (candidate.beats(*best_[component])) best_[component] = &candidate;
}

void Assembly::reroute() {
  if (!whole_.searched.needs_routing()) return;
  const Router router(whole_.problem.mdp.arena, *whole_.problem.mdp.initial,
                      whole_.searched.components);
  std::vector<double> worth;
  for (std::size_t i = 0; i + 1 < best_.size(); ++i)
    worth.push_back(best_[i]->violation > 0 ? kInfinity : best_[i]->value);
  Route route = router.solve(worth);
  if (route.lower_bound == kInfinity ||
      (route.status == SolverStatus::kStopped && !route_.policy.empty()))
    return;
  route_shares_ = router.shares(route);
  route_ = std::move(route);
}

std::vector<double> Assembly::shares() const {
  if (whole_.searched.needs_routing()) return route_shares_.share;
  std::size_t least = 0;
  for (std::size_t i = 1; i + 1 < best_.size(); ++i)
    least = best_[i]->beats(*best_[least]) ? i : least;
  if (best_[least]->empty()) return {};
  std::vector<double> share(best_.size() - 1);
  share[least] = 1;
  return share;
}

Candidate Assembly::of_parts() const {
  const std::vector<double> share = shares();
  if (share.empty()) return {.violation = kInfinity};
  Candidate sum{
      .value = 0,
      .checks = std::vector<RequirementCheck>(whole_.problem.requirements.size(), {0, true})};
  double largest = 0;
  for (std::size_t i = 0; i < share.size(); ++i) {
    const Candidate& own = *best_[i];
    if (!own.empty()) largest = std::max(largest, std::abs(own.value));
    if (share[i] == 0) continue;
    sum.value += share[i] * own.value;
    sum.magnitude += share[i] * own.magnitude;
    sum.uncertainty += share[i] * own.uncertainty;
    for (std::size_t r = 0; r < own.checks.size(); ++r) {
      sum.checks[r].measured += share[i] * own.checks[r].measured;
      sum.checks[r].met = sum.checks[r].met && own.checks[r].met;
    }
  }
  for (std::size_t r = 0; r < sum.checks.size(); ++r) {
    const Requirement& requirement = whole_.problem.requirements[r];
    if (requirement.kind == Requirement::Kind::kAverage &&
        requirement.admits(sum.checks[r].measured))
      sum.checks[r].met = true;
  }
  if (whole_.searched.needs_routing()) sum.uncertainty += route_shares_.error * largest;
  sum.violation = violation_of(whole_.problem, sum.checks);
  return sum;
}

bool Assembly::prefers_whole() const {
  const Candidate& own = *best_.back();
  if (own.empty()) return false;
  const Candidate parts = of_parts();
  return std::tie(own.violation, own.value) <= std::tie(parts.violation, parts.value);
}

Candidate Assembly::summary() const {
  const Candidate& own = *best_.back();
  return prefers_whole() ? Candidate{{},         own.value,    {}, own.magnitude, own.uncertainty,
                                     own.checks, own.violation}
                         : of_parts();
}

int Assembly::main_component() const {
  const std::vector<double> share = shares();
  return static_cast<int>(prefers_whole()
                              ? best_.size() - 1
                              : std::max_element(share.begin(), share.end()) - share.begin());
}

Candidate Assembly::candidate() const {
  if (prefers_whole()) return *best_.back();
  const std::vector<double> share = shares();
  const Mdp& mdp = whole_.problem.mdp;
  if (share.empty()) return {};
  if (!mdp.initial) return *best_[main_component()];
  const Router router(mdp.arena, *mdp.initial, whole_.searched.components);
  std::vector<const Strategy*> stays;
  for (std::size_t i = 0; i < share.size(); ++i) stays.push_back(&best_[i]->strategy);
  Candidate whole = of_parts();
  std::vector<Router::Origin> origins;
  whole.strategy = router.strategy(whole_.searched.needs_routing() ? route_ : router.solve({0}),
                                   stays, &origins);
  for (const auto [component, pair] : origins)
    whole.frequency.share.push_back(
        component < 0 ? 0 : share[component] * best_[component]->frequency.share[pair]);
  return whole;
}

double overall_bound(const Standing& whole) {
  double least = kInfinity;
  for (const Standing& part : *whole.parts) least = std::min(least, part.lower_bound);
  return std::max(least, whole.lower_bound);
}

bool is_optimal(const Standing& whole, const Candidate& summary, double bound, double within) {
  double floor = kInfinity;
  double resolution = whole.resolution;
  for (const Standing& part : *whole.parts) {
    floor = std::min(floor, part.floor);
    resolution = least_positive(resolution, part.resolution);
  }
  const double magnitude = summary.magnitude > 0 ? summary.magnitude : resolution;
  return summary.violation == 0 &&
         GapScale{summary.value + summary.uncertainty, magnitude, floor}.meets(bound, within);
}

}  // namespace winmp
