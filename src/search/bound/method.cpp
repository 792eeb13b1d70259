// The bounds that need no unfolding: the window bound before the search, and the others once its
// first level has shown how wide the gap is.
#include "search/method.hpp"

#include <cmath>

#include "search/bound/jensen.hpp"
#include "search/bound/stationary.hpp"
#include "search/bound/window_bound.hpp"

namespace winmp {
namespace {

// Roughly in nanoseconds.
constexpr double kWindowBoundWork = 1e8;
constexpr double kGraphBoundWork = 3e8;  // On a graph, it is often the optimum.
constexpr double kJensenWork = 3e7;
constexpr double kJensenSweeps = 3000;
constexpr double kShareForBlocks = 0.6;
constexpr double kPassesForBlocks = 200;
constexpr int kMostBlocks = 4;

enum class BoundKind { kWindow, kJensen, kStationary };

struct BoundOrder {
  BoundKind kind;
  double work;
  RelaxedPoint point;
};
auto fields(Either<BoundOrder> auto& x) { return std::tie(x.kind, x.work, x.point); }

class BoundPlanner final : public Timetable {
 public:
  explicit BoundPlanner(Standing& standing) : standing_(standing) {
    if (!has_decisions(standing.region)) return;
    plan(due::kSurvey, "window bound", [this] {
      const double work = is_graph(standing_.region) ? kGraphBoundWork : kWindowBoundWork;
      return standing_.optimum
                 ? std::vector<Task>{}
                 : std::vector<Task>{{{.alone = true}, order(BoundKind::kWindow, work)}};
    });
    plan(due::at_level(2) + 1, "stationary bound", [this] { return tighter(); });
    // The multipliers of the last level are the best.
    if (!standing.problem.requirements.empty() && standing.levels.top() > 1)
      plan(due::kLast, "stationary bound", [this] { return tighter(); });
  }

  void take(Reply reply) override {
    if (reply.answer.empty() || reply.head.lower_bound < relaxed_bound_) return;
    relaxed_bound_ = reply.head.lower_bound;
    standing_.relaxed = unpack<RelaxedPoint>(reply.answer);
  }

 private:
  [[nodiscard]] Message order(BoundKind kind, double work, RelaxedPoint point = {}) const {
    return pack(BoundOrder{kind, work * standing_.share, std::move(point)});
  }

  std::vector<Task> tighter() {
    if (standing_.optimum) return {};
    const Problem& problem = standing_.problem;
    const double value = std::isfinite(standing_.first_level_value) ? standing_.first_level_value
                                                                    : standing_.best.value;
    if (scale_ == 0) scale_ = std::abs(value - standing_.lower_bound);
    // The bounds of several components add up only if they have the same multipliers.
    const std::vector<double> found =
        standing_.searched.shares_averages() ? std::vector<double>{} : standing_.multipliers;
    const RelaxedPoint point{scale_, usable_multipliers(problem, found, scale_)};
    if (!std::isfinite(scale_) ||
        std::exchange(multipliers_, point.multipliers) == point.multipliers)
      return {};
    const double jensen =
        std::max(kJensenWork, kJensenSweeps * standing_.region.arena.outcome_count());
    return {{{}, order(BoundKind::kStationary, kStationaryWork, point)},
            {{}, order(BoundKind::kJensen, jensen, point)}};
  }

  Standing& standing_;
  double scale_ = 0;
  std::optional<std::vector<double>> multipliers_;  // Of the latest round.
  double relaxed_bound_ = -kInfinity;
};

class BoundWorker final : public Worker {
 public:
  explicit BoundWorker(Workspace& workspace) : space_(workspace), arena_(workspace.region.arena) {}

  void run(const Task& task, Reply& reply) override {
    auto order = unpack<BoundOrder>(task.order);
    double& bound = reply.head.lower_bound;
    if (order.kind == BoundKind::kWindow) {
      const std::optional<Plan>& guiding = space_.guiding_plan();
      const Plan& plan = guiding ? *guiding : space_.plan();
      bound = window_bound(arena_, plan, order.work * (plan.tables.empty() ? kClassicShare : 1));
      return;
    }
    if (space_.problem.decomposition) return;
    const Measure measure(space_.problem, lagrangian(space_.problem, order.point.multipliers));
    const std::optional<RelaxedTerms> terms =
        order.kind == BoundKind::kJensen
            ? separate_terms(measure, space_.region,
                             bytes_of_mib(space_.options.memory_budget_mib) / 4)
            : relaxed_terms(measure, space_.region, space_.optional_tables(1), kStationaryWork);
    if (!terms) return;
    if (order.kind == BoundKind::kJensen) {
      bound = jensen_bound(arena_, *terms, order.work);
      return;
    }
    const auto improved = [&](double better) { bound = std::max(bound, better); };
    RelaxedPoint& point = order.point;
    stationary_bound({arena_, *terms, 1, point.scale}, point.prices, order.work, improved);
    reply.answer = pack(point);
    const double work = kShareForBlocks * order.work;
    for (int blocks = kMostBlocks; blocks > 1 && !point.prices.empty(); --blocks) {
      if (kPassesForBlocks * Relaxation::work_with_blocks(arena_, *terms, blocks) > work) continue;
      Relaxation relaxation(arena_, *terms, blocks, point.scale);
      std::vector<double> prices = relaxation.folded(point.prices, blocks);
      stationary_bound(std::move(relaxation), prices, work, improved);
      return;
    }
  }

 private:
  static constexpr double kClassicShare = 100;  // Without windows, the bound is the optimum.

  Workspace& space_;
  const Arena& arena_;
};

}  // namespace

MethodParts bound_method() { return parts_of<BoundPlanner, BoundWorker>(); }

}  // namespace winmp
