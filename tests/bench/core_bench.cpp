// The speed of a step against the paper's procedure, and the quality of the search.
#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "bench/paper_step.hpp"
#include "formats/load.hpp"
#include "search/descent.hpp"
#include "search/solve.hpp"
#include "support/random_models.hpp"

namespace winmp {
namespace {

void time_steps(benchmark::State& state, const Problem& problem) {
  const Region region = reachable_region(problem.mdp.arena, {});
  const Plan plan = compile_within(problem, region, 1024);
  Descent descent(problem, region, plan, std::vector<int>(region.vertex.size(), problem.memory),
                  1024);
  Random random(1);
  descent.start({}, 1, random);
  descent.adam(1'000'000'000, 0.1, false, [&] { return state.KeepRunning(); });
  state.counters["MiB"] = descent.objective().bytes() / bytes_of_mib(1);
}

Problem ring_of(const benchmark::State& state) {
  const auto size = static_cast<int>(state.range(0));
  return samples::ring(size, size, static_cast<int>(state.range(1)));
}

void ring_step(benchmark::State& state) { time_steps(state, ring_of(state)); }

void ring_paper_step(benchmark::State& state) {
  const Problem problem = ring_of(state);
  while (state.KeepRunning()) benchmark::DoNotOptimize(paper_step(problem));
}

// Four actions, each of which slips to the next direction one time in five.
void grid_step(benchmark::State& state) {
  const auto side = static_cast<int>(state.range(0));
  Random random(1);
  MdpBuilder builder({"x", "y"});
  for (const int v : Range{0, side * side}) {
    builder.add_vertex({std::to_string(v)}, samples::pay(random.below(4), random.below(4)));
    const auto go = [&](int way) {
      const int sign = way % 4 < 2 ? 1 : -1;
      return std::clamp(v / side + way % 2 * sign, 0, side - 1) * side +
             std::clamp(v % side + (1 - way % 2) * sign, 0, side - 1);
    };
    for (const int way : Range{0, 4})
      builder.add_choice(std::vector<Outcome>{{go(way), 0.8}, {go(way + 1), 0.2}});
  }
  time_steps(state, samples::problem_of(std::move(builder), "max(0, 2 - x) + max(0, 2 - y)", 10));
}

void all_ring_scenarios(benchmark::State& state) {
  while (state.KeepRunning()) {
    state.counters["proved"] = 0;
    for (const int i : Range{0, 100}) {
      const int size = 2 + i / 10 * 2;
      const int window = 2 + i % 10 * 2;
      const Solution solution =
          solve(samples::ring(size, window, samples::ring_memory(size, window)), {.threads = 1});
      state.counters["proved"] += solution.optimal && solution.value < 1e-12 ? 1 : 0;
    }
  }
}

void gap_to_optimum(benchmark::State& state) {
  constexpr int kModels = 30;
  while (state.KeepRunning()) {
    for (const int seed : Range{0, kModels}) {
      Random random(seed);
      const Problem problem =
          samples::problem_of(samples::random_mdp(random), samples::evals()[seed % 4], 5,
                              static_cast<int>(state.range(0)));
      const double optimum = solve(problem, {.method = Method::kExact}).value;
      const double ours = solve(problem, {.threads = 1}).value;
      const double papers =
          solve(problem, {.method = Method::kPaper, .restarts = 20, .threads = 1}).value;
      state.counters["auto"] += (ours - optimum) / kModels;
      state.counters["paper"] += (papers - optimum) / kModels;
      state.counters["worst_loss"] = std::max<double>(state.counters["worst_loss"], ours - papers);
    }
  }
}

void restarts_on_threads(benchmark::State& state) {
  const Problem problem = samples::ring(20, 20, 2);
  const SearchOptions options{
      .method = Method::kPaper, .restarts = 8, .threads = static_cast<int>(state.range(0))};
  while (state.KeepRunning()) benchmark::DoNotOptimize(solve(problem, options));
}

void prism_load(benchmark::State& state) {
  const std::string text = R"(mdp const N; module m x : [0..N-1]; y : [0..99];
      [a] true -> 0.5:(x'=mod(x+1, N)) + 0.5:(y'=mod(y+1, 100)); [b] true -> (y'=0);
      endmodule rewards [a] y > 5 : 2; endrewards)";
  const Overrides size{.constants = {{"N", std::to_string(state.range(0) / 100)}}};
  while (state.KeepRunning()) benchmark::DoNotOptimize(load_model({text}, size));
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_rss"] = static_cast<double>(usage.ru_maxrss);
}

// First, since the peak of memory is the whole process's.
BENCHMARK(prism_load)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);
BENCHMARK(ring_step)->Args({20, 1})->Args({30, 1})->Args({30, 5})->Unit(benchmark::kMillisecond);
BENCHMARK(ring_paper_step)
    ->Args({20, 1})
    ->Args({30, 1})
    ->Args({30, 5})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(grid_step)->Arg(32)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK(all_ring_scenarios)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(gap_to_optimum)->Arg(1)->Arg(2)->Arg(4)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(restarts_on_threads)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace winmp

BENCHMARK_MAIN();
