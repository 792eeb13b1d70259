// From the components' values and bounds to the model's, where runs begin at an initial vertex.
#include "search/method.hpp"

namespace winmp {
namespace {

// Components whose promise is small start this many levels late at most.
constexpr int kLateLevels = 12;

struct RoutingOrder {
  std::vector<double> worth;  // by component
  std::vector<double> bound;
  std::vector<double> violation;

  bool operator==(const RoutingOrder&) const = default;
};
auto fields(Either<RoutingOrder> auto& x) { return std::tie(x.worth, x.bound, x.violation); }

struct RoutingAnswer {
  std::vector<int> policy;
  Proportions shares;
  std::vector<double> exit_values;
};
auto fields(Either<RoutingAnswer> auto& x) { return std::tie(x.policy, x.shares, x.exit_values); }

class RoutingPlanner final : public Timetable {
 public:
  explicit RoutingPlanner(Standing& whole) : whole_(whole) {
    if (!whole.searched.needs_routing()) return;
    const auto route_at = [this](double time) {
      plan(time, "routing", [this] { return if_changed(); });
    };
    for (const double time : {due::kFirst, due::kSurvey, due::kDeepSearch})
      route_at(time + due::kRightAfter);
    int top = 1;
    for (const Standing& part : *whole.parts) top = std::max(top, part.levels.top());
    for (const int level : Range{1, top + kLateLevels})
      route_at(due::at_level(level + 1) - due::kRightAfter / 2);
    for (const int after : {1, 3}) route_at(due::kLast + after * due::kRightAfter);
  }

  void take(Reply reply) override {
    auto answer = unpack<RoutingAnswer>(reply.answer);
    if (answer.policy.empty()) return;
    whole_.route.policy = std::move(answer.policy);
    whole_.route_shares = std::move(answer.shares);
    for (Standing& part : *whole_.parts) part.exit_value = answer.exit_values[part.index];
  }

  [[nodiscard]] double rounds_left() const override { return 0; }

 private:
  std::vector<Task> if_changed() {
    RoutingOrder order;
    for (const Standing& part : *whole_.parts) {
      order.worth.push_back(part.worth());
      order.bound.push_back(part.lower_bound);
      order.violation.push_back(part.best.empty() ? kInfinity : part.best.violation);
    }
    if (std::exchange(routed_, order) == order) return {};
    return {{{}, pack(order)}};
  }

  Standing& whole_;
  RoutingOrder routed_;
};

class RoutingWorker final : public Worker {
 public:
  explicit RoutingWorker(Workspace& workspace)
      : router_(workspace.problem.mdp.arena, *workspace.problem.mdp.initial,
                workspace.searched.components) {}

  void run(const Task& task, Reply& reply) override {
    const auto order = unpack<RoutingOrder>(task.order);
    Route route = router_.solve(order.worth);
    const std::vector<double> exit_values = router_.values_by_component(route);
    const double bound =
        order.bound == order.worth ? route.lower_bound : router_.solve(order.bound).lower_bound;
    reply.head.lower_bound = bound;
    if (route.lower_bound == kInfinity) route = router_.solve(order.violation);
    if (route.lower_bound == kInfinity) return;
    reply.answer = pack(RoutingAnswer{route.policy, router_.shares(route), exit_values});
  }

 private:
  Router router_;
};

}  // namespace

MethodParts routing_method() { return parts_of<RoutingPlanner, RoutingWorker>(); }

}  // namespace winmp
