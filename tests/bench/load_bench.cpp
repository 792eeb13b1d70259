// The time that loading a model and writing its result take, and how that grows with the model.
#include <benchmark/benchmark.h>

#include "bench/chain_models.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/load.hpp"
#include "formats/results/result.hpp"

namespace winmp {
namespace {

void time_loading(benchmark::State& state, const std::string& text) {
  int transitions = 0;
  while (state.KeepRunning()) transitions = load_model({text}).problem.mdp.arena.outcome_count();
  state.counters["transitions"] = transitions;
  state.counters["per_transition"] = benchmark::Counter(
      transitions, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert);
}

void chain_load(benchmark::State& state, const std::string& text) { time_loading(state, text); }

// The strategy that a chain has, without any search.
void chain_result(benchmark::State& state, const std::string& text) {
  const LoadedModel model = load_model({text});
  const Arena& arena = model.problem.mdp.arena;
  Solution solution;
  Evaluation evaluation;
  for (const int v : arena.vertices()) {
    for (const int o : arena.edges(v))
      solution.strategy.moves.push_back(
          {arena.first_choice[v], arena.target[o], arena.probability[o]});
    solution.strategy.end_pair({v, 0});
    evaluation.frequency.push_back(1.0 / (v + 3));
  }
  std::size_t bytes = 0;
  while (state.KeepRunning()) {
    bytes = 0;
    write_result({model, solution, evaluation, {}},
                 [&](std::string_view piece) { bytes += piece.size(); });
  }
  state.counters["MB"] = static_cast<double>(bytes) / 1e6;
}

// A corridor with two actions of two outcomes each, so four rows for each state.
template <class Row>
void for_corridor_rows(int rows, const Row& add) {
  const int states = rows / 4;
  for (int row = 0; row < rows; ++row) {
    const int from = row / 4;
    add(std::to_string(from), row % 4, std::to_string((from + 1 + row % 4) % states),
        row % 2 == 0 ? "0.25" : "0.75", std::to_string(row % 7) + ".5");
  }
}

std::string corridor_table(int rows) {
  std::string text = "state,action,next_state,probability,reward\n";
  for_corridor_rows(rows, [&](auto from, int place, auto to, auto p, auto reward) {
    text += from + (place < 2 ? ",walk," : ",run,") + to + ',' + p + ',' + reward + '\n';
  });
  return text;
}

void table_load(benchmark::State& state) {
  time_loading(state, corridor_table(static_cast<int>(state.range(0))));
}

void json_load(benchmark::State& state) {
  time_loading(state, write_model(load_model({corridor_table(static_cast<int>(state.range(0)))})));
}

void gymnasium_load(benchmark::State& state) {
  std::string text = "{";
  for_corridor_rows(
      static_cast<int>(state.range(0)), [&](auto from, int place, auto to, auto p, auto reward) {
        text += (place == 0   ? from + ": {0: [("
                 : place == 2 ? "], 1: [("
                              : ", (") +
                p + ", " + to + ", " + reward + (place == 3 ? ", False)]},\n" : ", False)");
      });
  time_loading(state, text + "}");
}

// One action, with every entry of P positive.
void arrays_load(benchmark::State& state) {
  const auto states = static_cast<int>(state.range(0));
  const auto list = [&](const std::string& item) {
    std::string text = "[" + item;
    for (int i = 1; i < states; ++i) text += ", " + item;
    return text + "]";
  };
  time_loading(state, "{\"P\": [" + list(list(format_double(1.0 / states))) +
                          "], \"R\": " + list("1.5") + "}");
}

void of_rows(benchmark::internal::Benchmark* bench) {
  bench->Arg(10'000)->Arg(100'000)->Arg(1'000'000)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(chain_load, queues, samples::tandem_queues(40))->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain_load, coins, samples::scrambled_coins())->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain_load, herman, samples::herman_ring(13))->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain_result, queues, samples::tandem_queues(40))->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain_result, coins, samples::scrambled_coins())->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(chain_result, herman, samples::herman_ring(13))->Unit(benchmark::kMillisecond);
BENCHMARK(table_load)->Apply(of_rows);
BENCHMARK(json_load)->Apply(of_rows);
BENCHMARK(gymnasium_load)->Apply(of_rows);
BENCHMARK(arrays_load)->Arg(100)->Arg(320)->Arg(1000)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace winmp
