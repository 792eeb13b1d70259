// The optimum over all strategies in one end component, where there are no requirements.
#include <utility>

#include "search/exact/attempts.hpp"
#include "search/exact/unfolding.hpp"
#include "search/shared/memory_states.hpp"

namespace winmp {
namespace {

struct ExactAnswer {
  bool proved;
  bool worth_more_work;
  double resolution;
};

class ExactPlanner final : public ExactAttempts {
 public:
  explicit ExactPlanner(Standing& standing) : ExactAttempts(standing), standing_(standing) {
    if (has_decisions(standing.region) && standing.problem.requirements.empty()) plan_attempts();
  }

  void take(Reply reply) override {
    if (reply.found.empty()) return;
    const auto answer = unpack<ExactAnswer>(reply.answer);
    answered_ = !answer.worth_more_work;
    standing_.resolution = answer.resolution;
    standing_.offer(reply.found, "exact");
    standing_.set_ideal(reply.found);
    if (answer.proved) standing_.set_optimum(reply.found);
  }

 private:
  Standing& standing_;
};

class ExactWorker final : public Worker {
 public:
  explicit ExactWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& task, Reply& reply) override {
    const auto budget = unpack<ExactBudget>(task.order);
    const Unfolding unfolding = unfold({space_.problem}, {}, space_.region, budget.bytes);
    if (!unfolding.fits) {
      if (space_.options.method != Method::kExact) return;
      throw unfolding_too_large(space_.options.memory_budget_mib, unfolding);
    }
    const Arena& arena = unfolding.region.arena;
    const auto report = [&](const MeanPayoffSolution& so_far) {
      reply.head.lower_bound = sum_below(unfolding.constants[0], so_far.lower_bound);
      if (unfolding.has_windows ||
          !(unfolding.constants[0] + so_far.best.gain.value < reply.found.value))
        return;
      reply.found = candidate(unfolding, so_far.policy, so_far.best);
    };
    MeanPayoffSolution solution = solve_mean_payoff(
        arena, unfolding.costs[0], {budget.work_for(arena, unfolding.has_windows), report});
    report(solution);
    if (solution.best.vertices.empty()) return;
    const bool proved = solution.status == SolverStatus::kConverged;
    reply.answer =
        pack(ExactAnswer{proved, !proved && unfolding.has_windows, unfolding.resolution()});
    if (!unfolding.has_windows) return;
    reply.found = candidate(unfolding, solution.policy, solution.best);
    if (solution.plain_policy == solution.policy) return;
    // Optimal policies differ in the memory that they need.
    const Recurrence plain = best_recurrence(arena, unfolding.costs[0], solution.plain_policy);
    if (!plain.gain.meets(solution.best.gain.value, tolerance::kOnTarget)) return;
    Candidate other = candidate(unfolding, solution.plain_policy, plain);
    const auto size = [](const Candidate& own) {
      return std::pair(own.strategy.memory(), own.strategy.size());
    };
    if (size(other) < size(reply.found)) reply.found = std::move(other);
  }

 private:
  [[nodiscard]] Candidate candidate(const Unfolding& unfolding, const std::vector<int>& policy,
                                    const Recurrence& bottom) const {
    Proportions visits = bottom.visits;
    Strategy strategy = minimise_memory(
        closed_part(strategy_of(unfolding.region, policy), bottom.vertices), &visits.share);
    return assess(space_.problem, std::move(strategy), space_.options.memory_budget_mib,
                  std::move(visits));
  }

  Workspace& space_;
};

}  // namespace

MethodParts exact_method() { return parts_of<ExactPlanner, ExactWorker>(); }

}  // namespace winmp
