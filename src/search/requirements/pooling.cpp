// Lets one component's averages make up for another's, among the strategies found so far.
#include "model/vectors.hpp"
#include "search/method.hpp"
#include "search/requirements/mixture.hpp"
#include "search/requirements/subsets.hpp"

namespace winmp {
namespace {

using Pools = std::vector<std::vector<Candidate>>;  // by component

class PoolingPlanner final : public Timetable {
 public:
  explicit PoolingPlanner(Standing& whole) : whole_(whole) {
    if (!whole.searched.shares_averages()) return;
    int top = 1;
    for (const Standing& part : *whole.parts) top = std::max(top, part.levels.top());
    const auto pool_at = [this](double time) {
      plan(time, "mixing components", [this] { return tasks(); });
    };
    for (const int level : Range{0, top + 1})
      pool_at(due::at_level(level + 1) - due::kRightAfter / 2);
    pool_at(due::kLast + due::kRightAfter);
  }

  void take(Reply reply) override { whole_.offer(reply.found, "gradient"); }

 private:
  [[nodiscard]] std::vector<Task> tasks() const {
    Pools pools;
    for (const Standing& part : *whole_.parts) pools.push_back(part.pool);
    return {{{}, pack(pools)}};
  }

  Standing& whole_;
};

class PoolingWorker final : public Worker {
 public:
  explicit PoolingWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& task, Reply& reply) override {
    const auto pools = unpack<Pools>(task.order);
    const Problem& problem = space_.problem;
    const auto averages = of_kind(problem, all_requirements(problem), Requirement::Kind::kAverage);
    std::vector<double> slack;
    for (const Requirement* average : averages) slack.push_back(slack_of(*average));
    const auto best_stay = [&](int component, const std::vector<double>& weights) {
      Stay stay;
      int first_state = 1;  // No two of them have a memory state in common.
      for (const Candidate& own : pools[component]) {
        std::vector<double> totals{own.value};
        for (const Requirement* average : averages) {
          const double over =
              own.checks[average - problem.requirements.data()].measured - average->limit;
          totals.push_back(average->at_least ? -over : over);
        }
        if (stay.totals.empty() ||
            as_vector(weights).dot(as_vector(totals) - as_vector(stay.totals)) < 0) {
          stay = {own.strategy, std::move(totals)};
          for (Pair& pair : stay.strategy.pairs) pair.memory += first_state;
        }
        first_state += own.strategy.memory();
      }
      return stay;
    };
    reply.found.strategy = best_mixture(space_.searched, slack, best_stay).strategy;
  }

 private:
  Workspace& space_;
};

}  // namespace

MethodParts pooling_method() { return parts_of<PoolingPlanner, PoolingWorker>(); }

}  // namespace winmp
