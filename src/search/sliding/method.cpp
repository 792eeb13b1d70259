// The sliding controller, after all other methods: a part for each component, and the way there.
#include "search/method.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/bound/stationary.hpp"
#include "search/shared/assembly.hpp"
#include "search/sliding/selection.hpp"

namespace winmp {

auto fields(Either<SlidingController::Table::Layer> auto& x) {
  return std::tie(x.next, x.width, x.score);
}
auto fields(Either<SlidingController::Table> auto& x) {
  return std::tie(x.letters, x.letter, x.layers);
}
auto fields(Either<SlidingController::Part> auto& x) {
  return std::tie(x.vertices, x.first_pair, x.choices, x.cost, x.bias, x.tables);
}
auto fields(Either<Histogram> auto& x) { return std::tie(x.bins, x.sampled); }
auto fields(Either<WorstWindow> auto& x) {
  return std::tie(x.eval, x.probability, x.steps, x.sampled);
}
auto fields(Either<SlidingSolution> auto& x) {
  auto& evaluation = x.estimate.evaluation;
  return std::tie(x.controller.start, x.controller.parts, evaluation.value, evaluation.global_value,
                  evaluation.mean_payoff, evaluation.requirements, x.estimate.error,
                  x.estimate.histograms.payoffs, x.estimate.histograms.eval,
                  x.estimate.worst_window);
}

namespace {

constexpr std::size_t kMostPromising = 8;  // Components that are tried beside those of the route.

struct SlidingOrder {
  std::vector<SlidingInput> inputs;
  std::vector<double> worth;  // by component: of its best moves
  double to_beat = 0;
};
auto fields(Either<SlidingOrder> auto& x) { return std::tie(x.inputs, x.worth, x.to_beat); }

struct SlidingAnswer {
  std::vector<Candidate> listed;  // by component
  std::optional<SlidingSolution> solution;
};
auto fields(Either<SlidingAnswer> auto& x) { return std::tie(x.listed, x.solution); }

class SlidingPlanner final : public Timetable {
 public:
  explicit SlidingPlanner(Standing& whole) : whole_(whole) {
    plan(due::kLast + 2 * due::kRightAfter, "sliding controller", [this] { return tasks(); });
  }

  void take(Reply reply) override {
    auto answer = unpack<SlidingAnswer>(reply.answer);
    for (std::size_t i = 0; i < answer.listed.size(); ++i)
      (*whole_.parts)[i].offer(answer.listed[i], "sliding");
    whole_.sliding = std::move(answer.solution);
  }

  [[nodiscard]] double rounds_left() const override { return 10 * Timetable::rounds_left(); }

 private:
  [[nodiscard]] std::vector<Task> tasks() const {
    if (whole_.conflict || whole_.problem.decomposition) return {};
    const Candidate current = Assembly(whole_).summary();
    SlidingOrder order{.to_beat = current.violation > 0 ? kInfinity : current.value};
    std::vector<const Standing*> parts;
    for (const Standing& part : *whole_.parts) {
      order.worth.push_back(part.worth());
      if (!part.small.empty()) parts.push_back(&part);
    }
    std::stable_sort(parts.begin(), parts.end(), [](const Standing* a, const Standing* b) {
      return a->lower_bound < b->lower_bound;
    });
    const std::vector<double>& shares = whole_.route_shares.share;
    for (std::size_t rank = 0; rank < parts.size(); ++rank) {
      const Standing& part = *parts[rank];
      const bool promises = rank < kMostPromising &&
                            part.lower_bound < (shares.empty() ? order.to_beat : part.exit_value);
      if (!promises && (shares.empty() || shares[part.index] == 0)) continue;
      const double scale = part.relaxed.scale > 0
                               ? part.relaxed.scale
                               : std::max(part.small.magnitude, std::abs(part.small.value));
      order.inputs.push_back({part.index, part.small, scale,
                              usable_multipliers(part.problem, part.multipliers, scale),
                              part.relaxed});
    }
    return {{{.alone = true}, pack(order)}};
  }

  Standing& whole_;
};

class SlidingWorker final : public Worker {
 public:
  explicit SlidingWorker(Workspace& workspace) : space_(workspace), problem_(workspace.problem) {}

  void run(const Task& task, Reply& reply) override {
    auto order = unpack<SlidingOrder>(task.order);
    const std::size_t count = order.worth.size();
    std::vector<SlidingChoice> choices(count);
    std::vector<double> worth(count, kInfinity);
    SlidingAnswer answer{std::vector<Candidate>(count)};
    bool any = false;
    for (const SlidingInput& input : order.inputs) {
      SlidingChoice& own = choices[input.component];
      own = choose_sliding(space_, input, 1 / std::sqrt(static_cast<double>(order.inputs.size())));
      worth[input.component] = own.value;
      any = any || own.part || !own.listed.empty();
      if (!own.listed.empty() && own.listed.violation == 0)
        order.worth[input.component] = std::min(order.worth[input.component], own.listed.value);
      answer.listed[input.component] = std::move(own.listed);
    }
    reply.answer = pack(answer);
    if (!any) {
      throw limit_error(
          problem_.requirements.empty()
              ? "Its tables would be too large. Use a smaller window d, or coarsen the payoffs "
                "with --round STEP."
              : "None was found that fits in memory and is sure to meet the requirements.");
    }
    const double of_moves = std::min(order.to_beat, best_value(order.worth));
    if (!(best_value(worth) <
          of_moves -
              tolerance::kOptimal * std::min(std::abs(of_moves), std::abs(best_value(worth)))))
      return;
    SlidingSolution solution{controller(std::move(choices), worth)};
    solution.estimate = estimate(problem_, solution.controller, {space_.options.seed});
    const Evaluation& seen = solution.estimate.evaluation;
    if (violation_of(problem_, seen.requirements) > 0 || !(seen.value < of_moves)) return;
    answer.solution = std::move(solution);
    reply.answer = pack(answer);
  }

 private:
  [[nodiscard]] Router router() const {
    return {problem_.mdp.arena, *problem_.mdp.initial, space_.searched.components};
  }

  [[nodiscard]] double best_value(const std::vector<double>& worth) const {
    if (!space_.searched.needs_routing()) return *std::min_element(worth.begin(), worth.end());
    const Router own = router();
    return own.value(own.solve(worth));
  }

  [[nodiscard]] SlidingController controller(std::vector<SlidingChoice> choices,
                                             const std::vector<double>& worth) const {
    SlidingController whole;
    if (!problem_.mdp.initial) {
      SlidingChoice& best = choices[std::min_element(worth.begin(), worth.end()) - worth.begin()];
      whole.start = best.start;
      whole.parts.push_back(std::move(*best.part));
      return whole;
    }
    const Router own = router();
    const Route route = own.solve(worth);
    std::vector<bool> arrived(problem_.mdp.arena.vertex_count());
    whole.start = *problem_.mdp.initial;
    for (int i = 0; i < std::ssize(choices); ++i) {
      if (!choices[i].part || !own.stays_in(route, i)) continue;
      for (const int v : choices[i].part->vertices) arrived[v] = true;
      whole.parts.push_back(std::move(*choices[i].part));
    }
    // Only the way that a run can take.
    const std::vector<int> choice = own.choices(route, arrived);
    std::vector<int> taken(choice.size(), -1);
    for (std::vector<int> open{whole.start}; !open.empty();) {
      const int v = open.back();
      open.pop_back();
      if (choice[v] < 0 || std::exchange(taken[v], choice[v]) >= 0) continue;
      for (const int o : problem_.mdp.arena.outcomes(choice[v]))
        open.push_back(problem_.mdp.arena.target[o]);
    }
    if (!arrived[whole.start]) whole.parts.push_back(fixed_choices(taken));
    return whole;
  }

  Workspace& space_;
  const Problem& problem_;
};

}  // namespace

MethodParts sliding_method() { return parts_of<SlidingPlanner, SlidingWorker>(); }

}  // namespace winmp
