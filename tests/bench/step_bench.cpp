// A gradient step against the paper's procedure, and the final report against a step.
#include <benchmark/benchmark.h>

#include "analysis/histograms.hpp"
#include "analysis/worst_window.hpp"
#include "bench/yardstick.hpp"
#include "search/gradient/adam.hpp"
#include "search/gradient/parameters.hpp"
#include "support/grids.hpp"
#include "window/evaluate.hpp"
#include "window/gradient/objective.hpp"

namespace winmp {
namespace {

// Whole iterations of the paper's method: softmax, invariant distribution, value, gradient, Adam.
class Steps {
 public:
  explicit Steps(const Problem& problem)
      : region_(reachable_region(problem.mdp.arena, {})),
        plan_(compile_within(problem, region_, limits::kMemoryBudgetMib)),
        objective_(region_.arena, plan_, std::vector<int>(region_.vertex.size(), problem.memory),
                   limits::kMemoryBudgetMib),
        parameters_(region_.arena, objective_.graph()),
        by_move_(objective_.graph().target.size()) {
    Random random(1);
    parameters_.assign({}, 1, random);
  }

  // Of one step, in the fastest of five batches of so many.
  double seconds(int batch) {
    std::optional<Adam> adam;
    double least = kInfinity;
    for (int i = 0; i < 5; ++i) {
      least = std::min(least, processor_seconds([&] {
                         for (int step = 0; step < batch; ++step) {
                           objective_.evaluate(parameters_.probabilities(), by_move_,
                                               Precision::kSingle);
                           parameters_.pull_back(by_move_, gradient_);
                           if (!adam) adam.emplace(AdamOptions{0.01, 0.999}, gradient_);
                           adam->step(parameters_.logits(), gradient_);
                         }
                       }));
    }
    return least / batch;
  }

  // With every move in it, and the same memory at each vertex.
  Strategy dense_strategy(int memory) {
    const PairGraph& graph = objective_.graph();
    const std::vector<int> choice_of = row_of_entries(region_.arena.first_outcome);
    const std::vector<double>& probability = parameters_.probabilities();
    Strategy strategy;
    for (const int pair : graph.nodes()) {
      for (const int e : graph.edges(pair))
        strategy.moves.push_back({choice_of[graph.outcome[e]], graph.target[e], probability[e]});
      strategy.end_pair({pair / memory, pair % memory});
    }
    return strategy;
  }

 private:
  Region region_;
  Plan plan_;
  Objective objective_;
  Parameters parameters_;
  std::vector<double> by_move_;
  std::vector<double> gradient_;
};

void step_against_paper(benchmark::State& state, int size, int memory) {
  Steps steps(samples::ring(size, size, memory));
  while (state.KeepRunning()) {
    const double step = steps.seconds(500 / (memory * memory));
    state.counters["microseconds"] = 1e6 * step;
    if (memory == 1) state.counters["times_faster"] = paper_step_seconds(size) / step;
    if (memory > 1) state.counters["steps_per_Y"] = yardstick_seconds() / step;
  }
}

// As after a search, which knows the invariant distribution.
void final_report(benchmark::State& state, Problem (*make)()) {
  const Problem problem = make();
  Steps steps(problem);
  const double step = steps.seconds(1);
  const Strategy strategy = steps.dense_strategy(problem.memory);
  const std::vector<double> frequency = evaluate(problem, strategy).frequency;
  while (state.KeepRunning()) {
    const auto count = [&](const char* name, const auto& work) {
      state.counters[name] = processor_seconds([&] { benchmark::DoNotOptimize(work()); }) / step;
    };
    count("value_steps", [&] { return evaluate_at(problem, strategy, frequency); });
    count("histogram_steps", [&] { return histograms(problem, strategy, frequency); });
    count("worst_window_steps", [&] { return worst_window(problem, strategy, frequency); });
  }
}

BENCHMARK_CAPTURE(step_against_paper, ring_20_20_1, 20, 1)->Iterations(1);
BENCHMARK_CAPTURE(step_against_paper, ring_30_30_1, 30, 1)->Iterations(1);
BENCHMARK_CAPTURE(step_against_paper, ring_30_30_5, 30, 5)->Iterations(1);
BENCHMARK_CAPTURE(final_report, ring_30_30_5, [] {
  return samples::ring(30, 30, 5);
})->Iterations(1);
BENCHMARK_CAPTURE(final_report, grid_316, [] {
  return samples::striped_grid(316, "max(0, 0.4 - a) + max(0, 0.4 - b)", 10);
})->Iterations(1);

}  // namespace
}  // namespace winmp
