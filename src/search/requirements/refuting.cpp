// Proves requirements impossible without unfolding: a bound above 0 on a sum of their excesses.
#include <algorithm>

#include "search/bound/stationary.hpp"
#include "search/bound/window_bound.hpp"
#include "search/method.hpp"
#include "search/requirements/subsets.hpp"
#include "search/shared/assembly.hpp"

namespace winmp {
namespace {

constexpr double kRefutingWork = 3e8;  // Roughly in nanoseconds, for one set of requirements.

class RefutingPlanner final : public Timetable {
 public:
  explicit RefutingPlanner(Standing& whole) : whole_(whole) {
    if (whole.problem.requirements.empty()) return;
    plan(due::kLast + 1.5 * due::kRightAfter, "looking for a conflict", [this] { return tasks(); });
  }

  void take(Reply reply) override {
    if (auto conflict = unpack<std::vector<int>>(reply.answer); !conflict.empty())
      whole_.conflict = std::move(conflict);
  }

 private:
  [[nodiscard]] std::vector<Task> tasks() const {
    if (whole_.conflict || whole_.optimum || meets_requirements(whole_)) return {};
    return {{{.alone = true}, pack(whole_.parts->front().multipliers)}};
  }

  Standing& whole_;
};

class RefutingWorker final : public Worker {
 public:
  explicit RefutingWorker(Workspace& workspace) : space_(workspace), problem_(workspace.problem) {}

  void run(const Task& task, Reply& reply) override {
    const std::vector<int> all = all_requirements(problem_);
    std::vector<std::vector<double>> weightings{std::vector<double>(all.size(), 1)};
    if (const auto multipliers = unpack<std::vector<double>>(task.order);
        all.size() > 1 && !multipliers.empty())
      weightings.push_back(multipliers);
    const auto impossible = [&](const std::vector<int>& some) {
      return std::any_of(weightings.begin(), weightings.end(),
                         [&](const auto& weights) { return refutes(some, weights); });
    };
    for (const int i : all) {
      if (!refutes({i}, weightings[0])) continue;
      reply.answer = pack(std::vector<int>{i});
      return;
    }
    if (all.size() > 1 && impossible(all)) reply.answer = pack(least_conflict(all, impossible));
  }

 private:
  [[nodiscard]] bool refutes(const std::vector<int>& requirements,
                             const std::vector<double>& weights) const {
    Expression sum = Expression::constant(0);
    double slack = 0;
    for (const int i : requirements) {
      sum = Expression::plus(std::move(sum), weights[i], problem_.requirements[i].excess());
      slack += weights[i] * slack_of(problem_.requirements[i]);
    }
    const std::vector<Region>& components = space_.searched.components;
    std::vector<double> bounds;
    for (const Region& component : components)
      bounds.push_back(bound_in(component, {problem_, sum}, slack,
                                kRefutingWork / static_cast<double>(components.size())));
    if (!space_.searched.needs_routing())
      return *std::min_element(bounds.begin(), bounds.end()) > slack;
    return Router(problem_.mdp.arena, *problem_.mdp.initial, components).solve(bounds).lower_bound >
           slack;
  }

  [[nodiscard]] double bound_in(const Region& component, const Measure& measure, double enough,
                                double work) const {
    const TableOptions options = space_.optional_tables(1);
    std::optional<Plan> plan = compile(measure, component, true, options);
    if (!plan) plan = compile(measure, component, false, options);
    if (!plan) return -kInfinity;
    double bound = window_bound(component.arena, *plan, work);
    if (bound > enough) return bound;
    if (const auto terms = relaxed_terms(measure, component, options, work)) {
      std::vector<double> prices;
      bound = std::max(bound, stationary_bound({component.arena, *terms, 1, terms->span() / 10},
                                               prices, work, {}));
    }
    return bound;
  }

  Workspace& space_;
  const Problem& problem_;
};

}  // namespace

MethodParts refuting_method() { return parts_of<RefutingPlanner, RefutingWorker>(); }

}  // namespace winmp
