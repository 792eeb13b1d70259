// The bounds that need no unfolding: the window bound before the search, and the others once its
// first level has shown how wide the gap is.
#include "search/method.hpp"
#include "search/sliding/parts.hpp"
#include "analysis/sliding_simulation.hpp"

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
    if (!reply.found.empty()) standing_.ideal = reply.found;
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
    if (getenv("SEED") && !point.prices.empty()) {
      Relaxation rel(arena_, *terms, 1, point.scale);
      std::vector<Automaton> none;
      const PartBuilder pb(space_.region, *terms, none, point.scale);
      const Guide g(space_.region, cautious_strategy(space_.region, none));
      SlidingController ctl{space_.region.vertex[0], {*pb.relaxed(rel.costs_to_go(point.prices), g)}};
      SlidingSimulation sim(space_.problem, ctl, 1);
      struct S { int v; double z; Move m; };
      std::vector<S> run;
      for (int i = 0; i < 100000; ++i) {
        const int v = sim.run().vertex(); double z = 0;
        const Arena& A = space_.problem.mdp.arena;
        const auto sc = [&](int c) { double s = 0; int o = A.first_outcome[c]; for (double x : sim.run().outcome_scores(c)) s += A.probability[o++] * x; return s; };
        z = atoi(getenv("SEED")) == 1 ? sc(A.choices(v).last - 1) - sc(A.choices(v).first) : sc(sim.run().choose());
        run.push_back({v, z, sim.move()});
      }
      std::map<int, std::vector<double>> zs;
      for (auto& s : run) zs[s.v].push_back(s.z);
      for (auto& z : zs) std::sort(z.second.begin(), z.second.end());
      std::map<std::pair<int,int>, int> id; std::vector<std::pair<int,int>> key;
      for (auto& s : run) { auto& z = zs[s.v]; key.push_back({s.v, (std::lower_bound(z.begin(), z.end(), s.z) - z.begin()) * 24 / z.size()}); id[key.back()] = 0; }
      int n = 0; for (auto& i : id) i.second = n++;
      std::vector<std::map<std::tuple<int,int,int>, double>> cnt(n); std::vector<double> tot(n);
      for (size_t i = 1000; i + 1 < run.size(); ++i) { cnt[id[key[i]]][{run[i].m.choice, id[key[i+1]], run[i].m.own_row}]++; tot[id[key[i]]]++; }
      Strategy st;
      for (auto& i : id) { for (auto& [k, c] : cnt[i.second]) st.moves.push_back({std::get<0>(k), std::get<1>(k), c / tot[i.second], std::get<2>(k)}); st.end_pair({i.first.first, i.first.second}); }
      reply.found.strategy = reachable_part(st, id[key[5000]]); reply.found.value = 0; reply.head.rough = true;
    }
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
