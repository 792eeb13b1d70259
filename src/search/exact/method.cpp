// The exact optimum: required under --method exact, and otherwise tried where it is cheap.
#include "search/method.hpp"

#include "search/exact/exact.hpp"
#include "search/shared/searched_regions.hpp"

namespace winmp {
namespace {

class ExactPlanner final : public Timetable {
 public:
  explicit ExactPlanner(Standing& standing) : standing_(standing) {
    if (!has_decisions(standing.region)) return;
    plan(due::kFirst, "exact optimum", [] { return std::vector<Task>{{{.alone = true}}}; });
  }

  void take(Reply reply) override {
    if (reply.found.empty()) return;
    standing_.offer(reply.found, "exact");
    standing_.set_ideal(std::move(reply.found), true);
  }

 private:
  Standing& standing_;
};

class ExactWorker final : public Worker {
 public:
  explicit ExactWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& /*task*/, Reply& reply) override {
    const int budget_mib = space_.options.memory_budget_mib;
    const bool required = space_.options.method == Method::kExact;
    const KeepGoing poll = [] { return !stop_requested(); };
    const Unfolding unfolding =
        unfold(space_.problem, space_.region,
               required ? bytes_of_mib(budget_mib) : space_.optional_bytes() * 2 / 3, poll);
    if (unfolding.cost.empty()) {
      if (!required || stop_requested()) return;
      throw limit_error("The exact method's unfolded MDP does not fit the memory budget of " +
                        std::to_string(budget_mib) + " MiB. The largest window that fits is d = " +
                        std::to_string(unfolding.largest_window) + ". Use that, or --method auto.");
    }
    ExactSolution solution = solve_exactly(unfolding, poll);
    reply.found = std::move(solution.best);
    reply.head.lower_bound = solution.lower_bound;
  }

 private:
  Workspace& space_;
};

}  // namespace

MethodParts exact_method() { return parts_of<ExactPlanner, ExactWorker>(); }

}  // namespace winmp
