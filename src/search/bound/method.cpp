// Bounds that need no unfolding.
#include "search/method.hpp"

#include "search/bound/window_bound.hpp"
#include "search/shared/searched_regions.hpp"

namespace winmp {
namespace {

enum class BoundKind { kLeastEval, kWindow };

class BoundPlanner final : public Timetable {
 public:
  explicit BoundPlanner(Standing& standing) {
    plan(due::kFirst - 1, "bound", [] {
      return std::vector<Task>{{{.alone = true}, pack(BoundKind::kLeastEval)}};
    });
    if (standing.options.method == Method::kExact) return;
    plan(due::kSurvey, "tables and bound", [&standing] {
      if (standing.ideal_is_optimal) return std::vector<Task>{};
      return std::vector<Task>{{{.alone = true}, pack(BoundKind::kWindow)}};
    });
  }

  void take(Reply /*reply*/) override {}
};

class BoundWorker final : public Worker {
 public:
  explicit BoundWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& task, Reply& reply) override {
    reply.head.lower_bound =
        unpack<BoundKind>(task.order) == BoundKind::kLeastEval ? least_eval() : window_bound();
  }

 private:
  // This also makes an exact 0 of a bound that rounding left just below it.
  [[nodiscard]] double least_eval() const {
    const Problem& problem = space_.problem;
    if (problem.decomposition) return -kInfinity;
    const Lattice lattice(whole_term(problem, space_.region), false);
    return lattice.enclose(lattice.box()).range.low;
  }

  double window_bound() {
    const bool guided = is_graph(space_.region) || space_.plan().tables.size() > 1;
    return lower_bound(space_.region.arena,
                       guided && space_.guiding_plan() ? *space_.guiding_plan() : space_.plan(),
                       [] { return !stop_requested(); });
  }

  Workspace& space_;
};

}  // namespace

MethodParts bound_method() { return parts_of<BoundPlanner, BoundWorker>(); }

}  // namespace winmp
