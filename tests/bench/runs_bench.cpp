// Whole runs with the default settings, from the model to the report.
#include <benchmark/benchmark.h>

#include <ctime>

#include "analysis/sliding_estimate.hpp"
#include "api/api.hpp"
#include "bench/chain_models.hpp"
#include "bench/textbook_models.hpp"
#include "search/method.hpp"
#include "search/registry.hpp"
#include "search/sliding/listing.hpp"
#include "support/grids.hpp"
#include "support/long_windows.hpp"

namespace winmp {

MethodParts bound_method();

namespace {

// Of all threads.
double processor_ms() { return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

void note_solution(benchmark::State& state, const Solution& solution) {
  state.counters["value"] = solution.value;
  state.counters["bound"] = solution.lower_bound.value_or(NAN);
  state.counters["proved"] = solution.optimal ? 1 : 0;
}

void one_run(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);
}

void run_grid(benchmark::State& state) {
  const auto window = static_cast<int>(state.range(1));
  const Problem problem =
      samples::striped_grid(static_cast<int>(state.range(0)),
                            window == 1 ? "-a" : "max(0, 0.4 - a) + max(0, 0.4 - b)", window);
  while (state.KeepRunning()) note_solution(state, api::solve(problem).solution);
}

void run_chain(benchmark::State& state, const std::string& text) {
  while (state.KeepRunning()) {
    LoadedModel model = load_model({text}, {.window = "1"});
    model.problem.eval =
        Expression::parse(model.problem.mdp.payoffs[0].name, model.problem.mdp.payoff_names(), {});
    note_solution(state, api::solve(model.problem).solution);
  }
}

// "added" is the time in the bounds that follow the first level, and in the sliding controller.
void chance_model(benchmark::State& state) {
  auto [name, problem] = samples::chance_problems()[state.range(0)];
  state.SetLabel(name);
  problem.memory = 4;
  while (state.KeepRunning()) {
    const SearchOptions options{.method = Method::kSliding};
    Search search(problem, options);
    TaskRunner runner(search);
    while (!search.done()) {
      const Progress before = search.progress();
      const Message task = *search.take();
      const int method = unpack<Task>(task).head.method;
      const bool slides = before.phase == "sliding controller";
      if (before.phase.starts_with("gradient") && !state.counters.contains("first_bound"))
        state.counters["first_bound"] = *before.lower_bound;
      if (slides) state.counters["four_states"] = *before.best_value;
      const double begin = processor_ms();
      search.give(runner.run(task));
      if (slides || registered_methods()[method].parts == bound_method)
        state.counters["added"] += processor_ms() - begin;
    }
    const Solution solution = search.finish();
    note_solution(state, solution);
    state.counters["error"] = solution.value_error;
    if (!state.counters.contains("four_states")) state.counters["four_states"] = solution.value;
  }
}

// As a share of the range between the best strategy and the worst.
void gap_on_random_models(benchmark::State& state) {
  std::vector<double> gaps;
  while (state.KeepRunning()) {
    for (const int seed : Range{0, 1000}) {
      Problem problem = samples::small_chance_model(seed);
      const double optimum = solve(problem, {.method = Method::kExact}).value;
      const samples::LongWindowResults results = samples::long_window_results(problem, 4, 2e7);
      double value = results.guide_value;
      for (const SlidingController& controller : results.controllers) {
        const Estimate seen =
            estimate(problem, controller, {static_cast<std::uint64_t>(seed), 2e6});
        state.counters["estimates_below"] += seen.evaluation.value + seen.error < optimum ? 1 : 0;
        const double exact =
            evaluate(problem, *listed_moves(problem.mdp, controller, 1'000'000)).value;
        state.counters["values_below"] += exact < optimum - 1e-9 ? 1 : 0;
        state.counters["controllers"] += 1;
        value = std::min(value, exact);
      }
      state.counters["bounds_above"] += results.bound > optimum + 1e-12 ? 1 : 0;
      problem.eval = Expression::plus(Expression::constant(0), -1, problem.eval);
      const double range = -solve(problem, {.method = Method::kExact}).value - optimum;
      gaps.push_back(range > 1e-9 ? (value - results.bound) / range : 0);
    }
  }
  std::sort(gaps.begin(), gaps.end());
  state.counters["median_gap"] = gaps[gaps.size() / 2];
  state.counters["ninth_decile"] = gaps[gaps.size() * 9 / 10];
}

// `auto` is stopped after twice the processor time that `gradient` took.
void auto_behind_gradient(benchmark::State& state) {
  const auto size = static_cast<int>(state.range(1));
  Random random(size);
  const Problem problem =
      state.range(0) == 0   ? samples::striped_grid(static_cast<int>(std::lround(std::sqrt(size))),
                                                    "max(0, 0.4 - a) + max(0, 0.4 - b)", 6)
      : state.range(0) == 1 ? load_model({generate_queued_radio(size / 2 - 1, 6)}).problem
                            : samples::problem_of(samples::random_mdp(random, {.vertices = size}),
                                                  samples::evals()[1], 6);
  state.SetLabel(std::array{"grid", "queue", "random"}[state.range(0)]);
  while (state.KeepRunning()) {
    const double begin = processor_ms();
    const double gradient = solve(problem, {.method = Method::kGradient, .threads = 1}).value;
    const double limit = processor_ms() + 2 * (processor_ms() - begin);
    const double ours = solve(problem, {.threads = 1}, [&](const Progress&) {
                          return processor_ms() < limit;
                        }).value;
    state.counters["behind"] = ours == gradient ? 0 : (ours - gradient) / std::abs(gradient);
  }
}

BENCHMARK(run_grid)->Args({100, 1})->Args({316, 1})->Args({316, 10})->Apply(one_run);
BENCHMARK_CAPTURE(run_chain, queues, samples::tandem_queues(40))->Apply(one_run);
BENCHMARK_CAPTURE(run_chain, coins, samples::scrambled_coins())->Apply(one_run);
BENCHMARK_CAPTURE(run_chain, herman, samples::herman_ring(13))->Apply(one_run);
BENCHMARK(chance_model)->DenseRange(0, 11)->Apply(one_run);
BENCHMARK(gap_on_random_models)->Apply(one_run);
BENCHMARK(auto_behind_gradient)->ArgsProduct({{0, 1, 2}, {10, 100, 1000, 10'000}})->Apply(one_run);

}  // namespace
}  // namespace winmp
