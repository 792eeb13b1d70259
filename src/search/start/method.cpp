// A component without decisions has one strategy.
#include "search/method.hpp"

#include "search/shared/searched_regions.hpp"

namespace winmp {
namespace {

class StartPlanner final : public Timetable {
 public:
  explicit StartPlanner(Standing& standing) : standing_(standing) {
    if (has_decisions(standing.region)) return;
    plan(due::kFirst, "first strategy", [] { return std::vector<Task>{{{.alone = true}}}; });
  }

  void take(Reply reply) override { standing_.offer(reply.found, "exact"); }

 private:
  Standing& standing_;
};

class StartWorker final : public Worker {
 public:
  explicit StartWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& /*task*/, Reply& reply) override {
    reply.found =
        default_candidate(space_.problem, space_.region, space_.options.memory_budget_mib);
    if (space_.options.method != Method::kPaper) reply.head.lower_bound = reply.found.value;
  }

 private:
  Workspace& space_;
};

}  // namespace

MethodParts start_method() { return parts_of<StartPlanner, StartWorker>(); }

}  // namespace winmp
