// The speed of a step against the paper's procedure, and the quality of the search.
#include <benchmark/benchmark.h>
#include <sys/resource.h>
#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "bench/paper_step.hpp"
#include "formats/load.hpp"
#include "search/gradient/descent.hpp"
#include "search/solve.hpp"
#include "support/random_models.hpp"
#include "window/reference.hpp"

namespace winmp {
namespace {

void time_steps(benchmark::State& state, const Problem& problem) {
  const Region region = reachable_region(problem.mdp.arena, {});
  const Plan plan = compile_within(problem, region, 1024);
  Descent descent(problem, region, plan, std::vector<int>(region.vertex.size(), problem.memory),
                  1024);
  Random random(1);
  descent.start({}, {}, random);
  // Only the first poll after a step counts: the solvers poll within it too.
  std::int64_t counted = 0;
  const StopScope scope([&] {
    return std::exchange(counted, descent.steps()) == descent.steps() || state.KeepRunning();
  });
  descent.adam(1'000'000'000, {.rate = 0.1, .square_decay = 0.999});
  state.counters["MiB"] = descent.objective().bytes() / bytes_of_mib(1);
  // Forwards, backwards and for the gradient, not counting the padding of rows.
  state.counters["multiply_adds"] = 3 * plan.cells() / region.arena.vertex_count() *
                                    static_cast<double>(descent.objective().graph().target.size());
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

// Algorithm 2 on the uniform strategy, without a gradient.
void ring_paths(benchmark::State& state) {
  const Problem problem = ring_of(state);
  const Arena& arena = problem.mdp.arena;
  const PairGraph graph(arena, std::vector<int>(arena.vertex_count(), problem.memory));
  Strategy uniform;
  for (const int pair : graph.nodes()) {
    for (const int e : graph.edges(pair))
      uniform.moves.push_back({graph.outcome[e], graph.target[e], 1.0 / graph.edges(pair).size()});
    uniform.end_pair({pair / problem.memory, pair % problem.memory});
  }
  while (state.KeepRunning()) benchmark::DoNotOptimize(window_values_by_paths(problem, uniform));
}

#ifdef __x86_64__
// Independent fused multiply-adds on eight floats.
[[gnu::target("avx2,fma")]] void peak_rate(benchmark::State& state) {
  __m256 factor = _mm256_set1_ps(0.5F);
  while (state.KeepRunning()) {
    __m256 sums[12];
    for (int j = 0; j < 12; ++j) sums[j] = _mm256_set1_ps(static_cast<float>(j + 2));
    for (int i = 0; i < 10'000; ++i) {
#pragma GCC unroll 12
      for (__m256& sum : sums) sum = _mm256_fmadd_ps(sum, factor, factor);
    }
    __m256 total = sums[0];
    for (const __m256& sum : sums) total += sum;
    benchmark::DoNotOptimize(total[0] + 0);
    asm volatile("" : "+x"(factor));
  }
  state.counters["multiply_adds"] = 8 * 12 * 10'000;
}
BENCHMARK(peak_rate)->Unit(benchmark::kMillisecond);
#endif

// The paper's timing figure. A point is left out if it has more than 10^MostPathsExponent paths.
template <int MostPathsExponent>
void figure_points(benchmark::internal::Benchmark* points) {
  for (const int memory : Range{1, 6}) {
    for (const int size : {4, 6, 8, 12, 16, 20, 30}) {
      if (std::log10(3 * size * memory) + size * std::log10(2.4 * memory) <= MostPathsExponent)
        points->Args({size, memory});
    }
  }
  points->MinTime(0.1)->Unit(benchmark::kMillisecond);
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
BENCHMARK(ring_step)->Apply(figure_points<99>);
BENCHMARK(ring_paper_step)->Apply(figure_points<99>);
BENCHMARK(ring_paths)->Apply(figure_points<8>);
BENCHMARK(grid_step)->Arg(32)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK(all_ring_scenarios)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(gap_to_optimum)->Arg(1)->Arg(2)->Arg(4)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(restarts_on_threads)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace winmp

BENCHMARK_MAIN();
