// The first strategy and the first bound, both cheap at any size.
//
// The strategy is the classic mean-payoff optimum for Eval of single steps. With requirements,
// another one minimises how far single steps break them. The bound is the least Eval of any window.
#include "search/method.hpp"

namespace winmp {
namespace {

constexpr double kStartWork = 2e7;  // Roughly in nanoseconds.

struct StartAnswer {
  double floor = -kInfinity;
  std::vector<Candidate> careful;  // For the requirements.
};
auto fields(Either<StartAnswer> auto& x) { return std::tie(x.floor, x.careful); }

class StartPlanner final : public Timetable {
 public:
  explicit StartPlanner(Standing& standing) : standing_(standing) {
    if (standing.options.method == Method::kPaper && has_decisions(standing.region)) return;
    plan(due::kFirst, "first strategy", [] { return std::vector<Task>{{{.alone = true}}}; });
  }

  void take(Reply reply) override {
    auto answer = unpack<StartAnswer>(reply.answer);
    standing_.floor = answer.floor;
    answer.careful.push_back(std::move(reply.found));
    const bool is_first_of_many =
        has_decisions(standing_.region) && standing_.options.method != Method::kExact;
    for (const Candidate& found : answer.careful) {
      standing_.offer(found, is_first_of_many ? "classic" : "exact");
      if (has_decisions(standing_.region)) standing_.hints[1].improve(found);
    }
  }

 private:
  Standing& standing_;
};

class StartWorker final : public Worker {
 public:
  explicit StartWorker(Workspace& workspace) : space_(workspace), problem_(workspace.problem) {}

  void run(const Task& /*task*/, Reply& reply) override {
    const bool bounds = space_.options.method != Method::kPaper;
    StartAnswer answer{bounds ? least_eval() : -kInfinity};
    reply.head.lower_bound = answer.floor;
    reply.answer = pack(answer);
    if (!has_decisions(space_.region)) {
      const std::vector<int>& first = space_.region.arena.first_choice;
      reply.found = assessed({first.begin(), first.end() - 1}, {});
      if (bounds) reply.head.lower_bound = reply.found.value - reply.found.uncertainty;
      return;
    }
    reply.found = optimum_of(problem_.decomposition ? Expression::constant(0) : problem_.eval);
    Expression all = Expression::constant(0);
    for (const Requirement& requirement : problem_.requirements) {
      all = Expression::plus(std::move(all), 1, requirement.excess());
      if (problem_.requirements.size() > 1)
        answer.careful.push_back(optimum_of(requirement.excess()));
    }
    if (!problem_.requirements.empty()) answer.careful.push_back(optimum_of(all));
    reply.answer = pack(answer);
  }

 private:
  [[nodiscard]] double least_eval() const {
    if (problem_.decomposition) return -kInfinity;
    const Lattice lattice(whole_term(problem_, space_.region), false);
    return lattice.enclose(lattice.box()).range.low;
  }

  [[nodiscard]] Candidate assessed(const std::vector<int>& policy, Recurrence bottom) const {
    Strategy strategy = strategy_of(space_.region, policy);
    if (!bottom.vertices.empty()) strategy = closed_part(strategy, bottom.vertices);
    return assess(problem_, std::move(strategy), space_.options.memory_budget_mib,
                  std::move(bottom.visits));
  }

  [[nodiscard]] Candidate optimum_of(const Expression& expression) const {
    const double work =
        kStartWork / std::sqrt(static_cast<double>(space_.searched.components.size()));
    MeanPayoffSolution classic = solve_mean_payoff(
        space_.region.arena, steady_costs(problem_.mdp, expression, space_.region), {work});
    if (classic.status == SolverStatus::kStopped) throw Stopped{};
    return assessed(classic.policy, std::move(classic.best));
  }

  Workspace& space_;
  const Problem& problem_;
};

}  // namespace

MethodParts start_method() { return parts_of<StartPlanner, StartWorker>(); }

}  // namespace winmp
