#include "cli/commands.hpp"

#include "cli/model_file.hpp"
#include "cli/process.hpp"
#include "cli/progress_bar.hpp"
#include "cli/summary.hpp"
#include "formats/export/export.hpp"
#include "formats/export/simulation_csv.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/json/result.hpp"
#include "formats/json/strategy.hpp"
#include "formats/json/writer.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

void present(const Arguments& arguments, const LoadedModel& model, const api::Report& report) {
  const std::string result =
      write_result(model, report.solution, report.evaluation, report.histograms);
  if (arguments.output != "-") write_file(arguments.output, result);
  write_file("-", arguments.json ? result : summarise(model, report));
}

// A model, and a strategy for it from a second file.
struct Played {
  explicit Played(const Arguments& arguments) : file(arguments.model) {
    const std::string bytes = read_file(arguments.strategy);
    Overrides overrides = arguments.overrides;
    if (!overrides.window) {
      overrides.window = in_file(arguments.strategy, [&] { return read_result_window(bytes); });
    }
    model = file.load_and_warn(overrides);
    if (arguments.engine == "paper") options.engine = Engine::kPaper;
    if (arguments.engine == "dfs") options.engine = Engine::kDfs;
    options.memory_budget_mib = model.search.memory_budget_mib;
    // Only the choice of a start takes an Eval, so `export` can do without one.
    strategy = in_file(arguments.strategy, [&] {
      if (!has_start(bytes)) require_objective(model);
      return read_strategy(bytes, model.problem, options);
    });
  }

  ModelFile file;
  LoadedModel model;
  EvaluationOptions options;
  Strategy strategy;
};

}  // namespace

int run_solve(const Arguments& arguments) {
  check_writable(arguments.output);
  const ModelFile file(arguments.model);
  const LoadedModel model = file.load_and_warn(arguments.overrides);
  catch_interrupts();
  const api::Report report = file.with(model, [&] {
    ProgressBar bar;
    return api::solve(model.problem, model.search, [&](const Progress& progress) {
      const auto best = progress.best_value;
      bar.show(progress.fraction, progress.phase + (best ? ", best " + brief(*best) : ""));
      return !interrupted();
    });
  });
  present(arguments, model, report);
  return interrupted() ? kInterrupted : 0;
}

int run_eval(const Arguments& arguments) {
  check_writable(arguments.output);
  const Played played(arguments);
  present(arguments, played.model, played.file.with(played.model, [&] {
    return api::evaluate(played.model.problem, played.strategy, played.options);
  }));
  return 0;
}

int run_check(const Arguments& arguments) {
  const ModelFile file(arguments.model);
  const LoadedModel model = file.load_and_warn(arguments.overrides);
  // Only JSON has a place for Eval and the window; other formats are valid without them.
  if (model.format == "json" || !model.eval.empty()) {
    file.with(model, [&] { api::check(model.problem); });
  }
  const Arena& arena = model.problem.mdp.arena;
  const std::string vertices = std::to_string(arena.vertex_count());
  const std::string choices = std::to_string(arena.choice_count());
  const std::string transitions = std::to_string(arena.outcome_count());
  JsonWriter payoffs;
  for (const Payoff& payoff : model.problem.mdp.payoffs) payoffs.add(json_string(payoff.name));
  JsonWriter json;
  json.add("vertices", vertices).add("choices", choices).add("transitions", transitions);
  write_file("-", arguments.json ? json.add("payoffs", payoffs.list()).object() + '\n'
                                 : "Valid. Vertices: " + vertices + ", choices: " + choices +
                                       ", transitions: " + transitions +
                                       ", payoffs: " + payoffs.list() + '\n');
  return 0;
}

int run_simulate(const Arguments& arguments) {
  const std::int64_t length = parse_whole(arguments.length, "--length", 1, 1'000'000);
  const Played played(arguments);
  const Problem& problem = played.model.problem;
  std::string csv = simulation_header(problem.mdp);
  played.file.with(played.model, [&] {
    Simulation simulation(problem, played.strategy, played.model.search.seed);
    for (std::int64_t number = 1; number <= length; ++number) {
      csv += simulation_row(problem.mdp, played.strategy, number, simulation.step());
    }
  });
  write_file(arguments.output, csv);
  return 0;
}

int run_export(const Arguments& arguments) {
  const Played played(arguments);
  write_file(arguments.output,
             export_strategy(played.model.problem.mdp, played.strategy, arguments.format));
  return 0;
}

int run_convert(const Arguments& arguments) {
  const LoadedModel model = ModelFile(arguments.model).load_and_warn(arguments.overrides);
  write_file(arguments.output, write_model(model));
  return 0;
}

}  // namespace winmp::cli
