#include "search/shared/searched_problem.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/groups.hpp"
#include "model/stop.hpp"
#include "search/registry.hpp"
#include "window/terms/summands.hpp"

namespace winmp {
namespace {

// Not where the constant cancels large payoffs, as in 1e9 - x: the digits are best kept with it.
bool is_smaller_without(const Mdp& mdp, const Expression& rest, double constant,
                        const std::vector<Region>& components) {
  double with = kInfinity;
  double without = kInfinity;
  for (const Region& component : components) {
    for (const double cost : steady_costs(mdp, rest, component)) {
      with = std::min(with, std::abs(cost + constant));
      without = std::min(without, std::abs(cost));
    }
  }
  return without <= with;
}

}  // namespace

SearchedProblem::SearchedProblem(const Problem& original, const SearchOptions& own_options)
    : options(own_options),
      components(end_components(reachable_region(original.mdp.arena, original.mdp.initial))),
      original_(original) {
  if (const std::optional<int> memory = choice_of(options.method).searched_memory) {
    changed_ = original;
    changed_->memory = *memory;
  }
  if (original.decomposition) return;
  auto [rest, constant] = without_constant(original.eval);
  if (constant == 0 || !std::isfinite(constant) ||
      !is_smaller_without(original.mdp, rest, constant, components))
    return;
  if (!changed_) changed_ = original;
  changed_->eval = std::move(rest);
  offset = constant;
}

bool SearchedProblem::shares_averages() const {
  const std::vector<Requirement>& all = original_.requirements;
  return components.size() > 1 && std::any_of(all.begin(), all.end(), [](const Requirement& own) {
           return own.kind == Requirement::Kind::kAverage;
         });
}

std::vector<double> steady_costs(const Mdp& mdp, const Expression& expression,
                                 const Region& region) {
  const std::vector<int> used = expression.variables();
  const std::vector<int> rows = region.pay_rows();
  std::vector<double> pay(mdp.payoffs.size());
  std::vector<double> cost(region.choice.size());
  double highest = 0;
  double value = expression(pay);
  for (int c = 0; c < std::ssize(cost); ++c) {
    if (c % 4096 == 4095) throw_if_stopped();
    for (const int o : region.arena.outcomes(c)) {
      bool same = true;
      for (const int i : used) {
        const double paid = mdp.payoffs[i].value(rows[o]);
        same = same && paid == pay[i];
        pay[i] = paid;
      }
      if (!same) value = expression(pay);
      cost[c] += region.arena.probability[o] * value;
    }
    if (std::isfinite(cost[c])) highest = std::max(highest, cost[c]);
  }
  for (double& own : cost) own = std::isfinite(own) ? own : highest;
  return cost;
}

}  // namespace winmp
