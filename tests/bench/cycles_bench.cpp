// Whole runs with default settings on graphs whose optimum is a long or well-hidden cycle.
#include <benchmark/benchmark.h>

#include "api/api.hpp"
#include "bench/yardstick.hpp"

namespace winmp {
namespace {

void time_run(benchmark::State& state, const Problem& problem) {
  const double unit = yardstick_seconds();
  while (state.KeepRunning()) {
    Solution solution;
    state.counters["Y"] =
        processor_seconds([&] { solution = api::solve(problem).solution; }) / unit;
    state.counters["value"] = solution.value;
    state.counters["proved"] = solution.optimal ? 1 : 0;
  }
}

void large_ring(benchmark::State& state) {
  const auto size = static_cast<int>(state.range(0));
  const auto window = static_cast<int>(state.range(1));
  time_run(state, samples::ring(size, window, samples::ring_pattern_memory(size, window)));
}

// The argument is the largest weight. Worths are within a tenth of that from their weights.
void knapsack_of_50(benchmark::State& state) {
  Random random(1);
  const auto largest = static_cast<int>(state.range(0));
  time_run(state, samples::planted_knapsack(50, largest, largest / 10, random));
}

void subset_sum_of_24(benchmark::State& state) {
  Random random(1);
  time_run(state, samples::planted_subset_sum(24, static_cast<int>(state.range(0)), random));
}

void staffing_over_20_seeds(benchmark::State& state) {
  const Problem problem = samples::staffing({4, 6, -2, 10, -4, 6, 1});
  while (state.KeepRunning()) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      state.counters["worst_value"] = std::max<double>(
          state.counters["worst_value"], api::solve(problem, {.seed = seed}).solution.value);
    }
  }
}

void single_run(benchmark::internal::Benchmark* run) {
  run->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK(large_ring)
    ->Args({60, 60})
    ->Args({100, 100})
    ->Args({22, 40})
    ->Args({30, 50})
    ->Apply(single_run);
BENCHMARK(knapsack_of_50)->Arg(1'000)->Arg(1'000'000)->Apply(single_run);
BENCHMARK(subset_sum_of_24)->Arg(1'000'000)->Arg(1'000'000'000)->Apply(single_run);
BENCHMARK(staffing_over_20_seeds)->Apply(single_run);

}  // namespace
}  // namespace winmp
