// The optimum over all strategies that meet the requirements, on the unfolded MDP.
//
// `always` is a safety game: what is left of the unfolding falls into end components, any of which
// a run can reach. `average` then mixes their optimal policies.
#include <algorithm>
#include <numeric>
#include <utility>

#include "chain/components.hpp"
#include "search/exact/attempts.hpp"
#include "search/exact/unfolding.hpp"
#include "search/requirements/mixture.hpp"
#include "search/requirements/subsets.hpp"
#include "search/shared/assembly.hpp"
#include "search/shared/memory_states.hpp"

namespace winmp {
namespace {

constexpr double kPricingsInTheBudget = 10;

class SafeUnfoldings {
 public:
  SafeUnfoldings(const Workspace& space, const Measure& objective,
                 const std::vector<int>& requirements, ExactBudget budget)
      : space_(space), budget_(budget) {
    const Problem& problem = space.problem;
    std::vector<Measure> measures{objective};
    for (const Requirement* average : of_kind(problem, requirements, Requirement::Kind::kAverage)) {
      measures.emplace_back(problem, average->excess());
      slack_.push_back(slack_of(*average));
    }
    const auto always = of_kind(problem, requirements, Requirement::Kind::kAlways);
    double vertices = 0;
    for (const Region& component : space.searched.components)
      vertices += component.arena.vertex_count();
    for (const Region& component : space.searched.components) {
      const double share = std::max(component.arena.vertex_count() / vertices,
                                    1.0 / static_cast<double>(space.searched.components.size()));
      Unfolding& own =
          unfoldings_.emplace_back(unfold(measures, always, component, budget.bytes * share));
      if (!own.fits) return;
      // These number the unfolding's vertices and choices.
      Region numbered{own.region.arena, std::vector<int>(own.region.vertex.size()),
                      std::vector<int>(own.region.choice.size())};
      std::iota(numbered.vertex.begin(), numbered.vertex.end(), 0);
      std::iota(numbered.choice.begin(), numbered.choice.end(), 0);
      safe_.push_back(end_components(numbered));
      own.region.arena = {};
    }
  }

  [[nodiscard]] const Unfolding* too_large() const {
    return unfoldings_.back().fits ? nullptr : &unfoldings_.back();
  }

  [[nodiscard]] double resolution() const {
    double least = 0;
    for (const Unfolding& own : unfoldings_) least = least_positive(least, own.resolution());
    return least;
  }

  [[nodiscard]] Mixture solve() const {
    return best_mixture(space_.searched, slack_,
                        [this](int component, const std::vector<double>& weights) {
                          return best_stay(component, weights);
                        });
  }

 private:
  [[nodiscard]] Stay best_stay(int component, const std::vector<double>& weights) const {
    const Unfolding& whole = unfoldings_[component];
    Stay stay{.bound = kInfinity};
    double least = kInfinity;
    for (const Region& part : safe_[component]) {
      std::vector<double> cost;
      for (const int c : part.choice)
        cost.push_back(weighted_below(weights, [&](std::size_t m) { return whole.costs[m][c]; }));
      const double work = budget_.work_for(part.arena, whole.has_windows) /
                          (slack_.empty() ? 1 : kPricingsInTheBudget);
      const MeanPayoffSolution solution = solve_mean_payoff(part.arena, cost, {work});
      if (solution.status == SolverStatus::kStopped) throw Stopped{};
      stay.bound = std::min(stay.bound, solution.lower_bound);
      if (!(solution.best.gain.value < least)) continue;
      least = solution.best.gain.value;
      stay.strategy = closed_part(strategy_of(part, solution.policy), solution.best.vertices);
      stay.totals = whole.constants;
      for (const int pair : Range{0, stay.strategy.size()}) {
        for (std::size_t m = 0; m < weights.size(); ++m)
          stay.totals[m] += solution.best.visits.share[pair] *
                            whole.costs[m][stay.strategy.moves_of(pair)[0].choice];
      }
    }
    for (Move& move : stay.strategy.moves) move.choice = whole.region.choice[move.choice];
    for (Pair& pair : stay.strategy.pairs)
      pair = {whole.region.vertex[pair.vertex], 1 + pair.vertex};
    stay.bound = sum_below(
        stay.bound, weighted_below(weights, [&](std::size_t m) { return whole.constants[m]; }));
    return stay;
  }

  template <class Term>
  static double weighted_below(const std::vector<double>& weights, Term term) {
    double sum = 0;
    for (std::size_t m = 0; m < weights.size(); ++m) sum = sum_below(sum, weights[m] * term(m));
    return sum;
  }

  const Workspace& space_;
  ExactBudget budget_;
  std::vector<double> slack_;
  std::vector<Unfolding> unfoldings_;      // by component
  std::vector<std::vector<Region>> safe_;  // by component
};

struct ConstrainedAnswer {
  double resolution = 0;
  std::vector<int> conflict;
  std::vector<Candidate> bottoms;  // Of the strategy found.
};
auto fields(Either<ConstrainedAnswer> auto& x) {
  return std::tie(x.resolution, x.conflict, x.bottoms);
}

class ConstrainedPlanner final : public ExactAttempts {
 public:
  explicit ConstrainedPlanner(Standing& whole) : ExactAttempts(whole), whole_(whole) {
    if (!whole.problem.requirements.empty()) plan_attempts();
  }

  void take(Reply reply) override {
    const auto answer = unpack<ConstrainedAnswer>(reply.answer);
    const Candidate& found = reply.found;
    if (!answer.conflict.empty()) whole_.conflict = answer.conflict;
    whole_.resolution = answer.resolution;
    whole_.offer(found, "exact");
    const bool proved = is_optimal(whole_, found, whole_.lower_bound, tolerance::kOptimal);
    if (proved) whole_.set_optimum(found);
    answered_ = proved || whole_.conflict;
    for (const Candidate& bottom : answer.bottoms) {
      for (Standing& part : *whole_.parts) {
        if (!std::binary_search(part.region.vertex.begin(), part.region.vertex.end(),
                                bottom.strategy.pairs[0].vertex))
          continue;
        part.offer(bottom, "exact");
        if (bottom.beats(part.ideal)) part.set_ideal(bottom);
      }
    }
  }

 private:
  Standing& whole_;
};

class ConstrainedWorker final : public Worker {
 public:
  explicit ConstrainedWorker(Workspace& workspace)
      : space_(workspace), problem_(workspace.problem) {}

  void run(const Task& task, Reply& reply) override {
    const auto budget = unpack<ExactBudget>(task.order);
    const int budget_mib = space_.options.memory_budget_mib;
    const std::vector<int> all = all_requirements(problem_);
    ConstrainedAnswer answer;
    Mixture mixture;
    if (const SafeUnfoldings safe(space_, problem_, all, budget); safe.too_large() == nullptr) {
      mixture = safe.solve();
      answer.resolution = safe.resolution();
    } else if (space_.options.method == Method::kExact) {
      throw unfolding_too_large(budget_mib, *safe.too_large());
    } else {
      // The requirements alone may have a far smaller unfolding than they have with Eval.
      mixture = solve_for(Expression::constant(0), all, budget);
      mixture.lower_bound = -kInfinity;
    }
    if (mixture.impossible) {
      answer.conflict = all;
      reply.answer = pack(answer);
      answer.conflict = least_conflict(all, [&](const std::vector<int>& some) {
        return solve_for(Expression::constant(0), some, budget).impossible;
      });
      if (mixture.strategy.size() == 0) mixture = solve_for(windows_broken(), {}, budget);
    } else {
      reply.head.lower_bound = mixture.lower_bound;
    }
    reply.answer = pack(answer);
    if (mixture.strategy.size() == 0) return;
    reply.found = assess(problem_, std::move(mixture.strategy), budget_mib);
    const std::vector<std::vector<int>> bottoms = bottom_components(chain_of(reply.found.strategy));
    if (space_.options.method == Method::kExact ||
        bottoms.size() > space_.searched.components.size() + all.size())
      return;
    for (const std::vector<int>& pairs : bottoms)
      answer.bottoms.push_back(
          assess(problem_, minimise_memory(closed_part(reply.found.strategy, pairs)), budget_mib));
    reply.answer = pack(answer);
  }

 private:
  [[nodiscard]] Mixture solve_for(Expression objective, const std::vector<int>& requirements,
                                  ExactBudget budget) const {
    const SafeUnfoldings safe(space_, {problem_, std::move(objective)}, requirements, budget);
    return safe.too_large() != nullptr ? Mixture{} : safe.solve();
  }

  [[nodiscard]] Expression windows_broken() const {
    Expression sum = Expression::constant(0);
    for (const Requirement* always :
         of_kind(problem_, all_requirements(problem_), Requirement::Kind::kAlways))
      sum = Expression::plus(std::move(sum), 1, always->measure);
    return sum;
  }

  Workspace& space_;
  const Problem& problem_;
};

}  // namespace

MethodParts constrained_method() { return parts_of<ConstrainedPlanner, ConstrainedWorker>(); }

}  // namespace winmp
