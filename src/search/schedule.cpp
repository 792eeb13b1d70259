#include "search/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "search/registry.hpp"
#include "search/shared/assembly.hpp"

namespace winmp {
namespace {

// The three most promising components go first, the next twelve a level later, and so on.
double delay_of(std::size_t rank) {
  double delay = 0;
  for (std::size_t place = rank + 1; place >= 4; place /= 4) delay += due::kPerLevel;
  return delay;
}

}  // namespace

Schedule::Schedule(const SearchedProblem& searched)
    : searched_(searched),
      whole_(searched, no_region_, static_cast<int>(searched.components.size()), 1),
      refused_(registered_methods().size()) {
  const std::vector<Region>& components = searched.components;
  const auto with_decisions = std::count_if(components.begin(), components.end(), has_decisions);
  const double share = 1 / std::sqrt(std::max(1.0, static_cast<double>(with_decisions)));
  for (const Region& component : components)
    parts_.emplace_back(searched, component, static_cast<int>(parts_.size()), share);
  whole_.parts = &parts_;
  for (const int i : Range{0, whole_.index + 1}) {
    turns_.push_back({i, 0});
    Planners& own = planners_.emplace_back();
    for (const RegisteredMethod& method : registered_methods()) {
      const bool runs =
          (method.scope == RegisteredMethod::Scope::kWholeModel) == (i == whole_.index) &&
          std::count(method.runs_under.begin(), method.runs_under.end(), searched.options.method) >
              0;
      own.push_back(runs ? method.parts().planner(i == whole_.index ? whole_ : parts_[i])
                         : nullptr);
    }
  }
}

bool Schedule::wanted(int component) const {
  if (component == whole_.index || searched_.shares_averages()) return true;
  const Standing& part = parts_[component];
  const double elsewhere = searched_.needs_routing() ? part.exit_value : least_worth_;
  return !part.gap_scale().meets(part.lower_bound, tolerance::kSolved) &&
         !meets_bound(elsewhere, part.lower_bound, 0);
}

void Schedule::rank_by_promise() {
  std::vector<int> order;
  for (const Turn& turn : turns_) {
    if (turn.component != whole_.index && wanted(turn.component)) order.push_back(turn.component);
  }
  const auto key = [&](int i) { return std::tuple(parts_[i].lower_bound, parts_[i].worth(), i); };
  std::sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
  turns_.clear();
  for (const int component : order) turns_.push_back({component, delay_of(turns_.size())});
  turns_.push_back({whole_.index, 0});
}

std::vector<Task> Schedule::next_round() {
  std::vector<Task> tasks;
  if (is_optimal(whole_, Assembly(whole_).summary(), overall_bound(whole_), tolerance::kSolved))
    return tasks;
  const auto for_each_planner = [&](auto visit) {
    for (const auto [component, delay] : turns_) {
      const Planners& own = planners_[component];
      for (const int method :
           wanted(component) ? Range{0, static_cast<int>(own.size())} : Range{}) {
        if (!own[method]) continue;
        const double time = own[method]->due();
        visit(component, method,
              time >= due::kQuickSearch && time < due::kLast ? time + delay : time);
      }
    }
  };
  while (tasks.empty()) {
    double now = due::kNever;
    for_each_planner([&](int, int, double time) { now = std::min(now, time); });
    if (now == due::kNever) break;
    if (now > next_ranking_) {
      // Only once a level: a round for every change of rank would be quadratic.
      next_ranking_ = due::at_level(static_cast<int>(now / due::kPerLevel) + 1);
      rank_by_promise();
      continue;
    }
    for_each_planner([&](int component, int method, double time) {
      if (time > now) return;
      Planner& planner = *planners_[component][method];
      for (Task& task : planner.next_round()) {
        task.head.method = method;
        task.head.component = component;
        tasks.push_back(std::move(task));
        phase_ = planner.phase();
      }
    });
  }
  return tasks;
}

void Schedule::take(const Task::Head& task, Reply reply) {
  Standing& standing = task.component == whole_.index ? whole_ : parts_[task.component];
  standing.lower_bound = std::max(standing.lower_bound, reply.head.lower_bound);
  std::unique_ptr<Planner>& planner = planners_[task.component][task.method];
  if (!planner) return;
  const std::string refusal = std::move(reply.refusal);
  planner->take(std::move(reply));
  if (!refusal.empty()) {
    if (!refused_[task.method])
      left_out_.push_back("Left out: " + planner->phase() + ". " + refusal);
    refused_[task.method] = true;
    planner.reset();
  }
  if (task.component != whole_.index) least_worth_ = std::min(least_worth_, standing.worth());
}

double Schedule::rounds_left() const {
  const auto of = [&](int component) {
    double sum = 0;
    for (const std::unique_ptr<Planner>& planner : planners_[component])
      sum += planner ? planner->rounds_left() : 0;
    return sum;
  };
  double most = 0;
  for (const Standing& part : parts_)
    most = std::max(most, wanted(part.index) ? of(part.index) : 0);
  return most + of(whole_.index);
}

}  // namespace winmp
