// The commands that take one model.
#include <algorithm>
#include <chrono>

#include "api/results.hpp"
#include "cli/commands/commands.hpp"
#include "cli/io/model_file.hpp"
#include "cli/io/progress_bar.hpp"
#include "cli/io/summary.hpp"
#include "cli/process.hpp"
#include "formats/export/export.hpp"
#include "formats/export/simulation_csv.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/json/writer.hpp"
#include "formats/results/findings.hpp"
#include "formats/strategies/strategy_file.hpp"
#include "formats/text.hpp"
#include "model/stop.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

// Seconds for which loading goes on after a stop, since without a model there is no result at all.
constexpr double kLoadingGrace = 1.5;
// Seconds that the policy in the summary gets, even after a stop.
constexpr double kSummaryGrace = 0.3;
// Seconds that a search gets when loading has used up the time limit, 0 being no limit.
constexpr double kShortestSearch = 1e-3;

// The time limit and Ctrl-C, from the start of the command.
class Deadline {
 public:
  void set_limit(double seconds) { limit_ = seconds; }
  [[nodiscard]] double time_left() const {
    return limit_ > 0 ? std::max(limit_ - elapsed(), kShortestSearch) : 0;
  }
  // Whether either came more than `grace` seconds ago.
  bool passed(double grace = 0) {
    if (!interrupted_at_ && interrupted()) interrupted_at_ = elapsed();
    return elapsed() >=
           std::min(interrupted_at_.value_or(kInfinity), limit_ > 0 ? limit_ : kInfinity) + grace;
  }
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begun_).count();
  }

 private:
  std::chrono::steady_clock::time_point begun_ = std::chrono::steady_clock::now();
  double limit_ = 0;
  std::optional<double> interrupted_at_;
};

// Returns the exit status that the requirements call for.
int present(const Arguments& arguments, const ResultParts& parts) {
  const auto write_to = [&](const std::string& path) {
    OutputFile file(path);
    write_result(parts, [&](std::string_view piece) { file.write(piece); });
    file.commit();
  };
  const bool to_stdout = is_standard_output(arguments.output);
  if (!to_stdout) write_to(arguments.output);
  if (arguments.json) {
    write_to("-");
  } else {
    write_file("-", summarise(parts));
  }
  const auto feasibility = feasibility_of(parts.model.problem, parts.solution, parts.evaluation);
  return feasibility.value_or(Feasibility::kMet) == Feasibility::kMet ? 0 : kNotMet;
}

// A model under the settings of a result, and the strategy of that result.
struct Played {
  explicit Played(const Arguments& arguments) : file(arguments.model) {
    const std::string bytes = read_file(arguments.strategy);
    check_writable(arguments.output);
    std::optional<StrategyFile> written;
    Overrides overrides = arguments.overrides;
    overrides.result =
        in_file(arguments.strategy, [&] { return written.emplace(bytes).settings(); });
    model = file.load_and_warn(overrides);
    if (arguments.engine == "paper") engine = Engine::kPaper;
    if (arguments.engine == "dfs") engine = Engine::kDfs;
    std::vector<Warning> warnings;
    strategy = in_file(arguments.strategy, [&] {
      return written->read({model.problem,
                            model.written_payoffs(),
                            model.has_objective(),
                            {engine, model.search.memory_budget_mib}},
                           warnings);
    });
    warn(warnings, arguments.strategy);
  }

  ModelFile file;
  LoadedModel model;
  Engine engine = Engine::kCompiled;
  AnyStrategy strategy;
};

}  // namespace

int run_solve(const Arguments& arguments) {
  Deadline deadline;
  const ModelFile file(arguments.model);
  check_writable(arguments.output);
  SearchOptions given;
  for (const auto& [name, text] : arguments.overrides.search) set_search_option(given, name, text);
  deadline.set_limit(given.time_limit);
  catch_interrupts();
  LoadedModel model;
  try {
    const StopScope loading([&] { return !deadline.passed(kLoadingGrace); });
    model = file.load_and_warn(arguments.overrides);
  } catch (const Stopped&) {
    if (interrupted()) throw;
    throw limit_error("The time limit ran out while the model was still loading. Allow more time.");
  }
  deadline.set_limit(model.search.time_limit);
  SearchOptions search = model.search;
  search.time_limit = deadline.time_left();
  const api::Report report = file.with(model, [&] {
    ProgressBar bar;
    return api::solve(model.problem, search, [&](const Progress& progress) {
      const auto best = progress.best_value;
      bar.show(progress.fraction, progress.phase + (best ? ", best " + brief(*best) : ""));
      return !interrupted();
    });
  });
  const double summing_up = deadline.elapsed() + kSummaryGrace;
  const StopScope extras([&] { return !deadline.passed() || deadline.elapsed() < summing_up; });
  const int status = present(arguments, api::result_parts(model, report));
  return interrupted() ? kInterrupted : status;
}

int run_eval(const Arguments& arguments) {
  Played played(arguments);
  const api::Report report = played.file.with(played.model, [&] {
    return api::evaluate(played.model, std::move(played.strategy), played.engine);
  });
  return present(arguments, api::result_parts(played.model, report));
}

int run_check(const Arguments& arguments) {
  const ModelFile file(arguments.model);
  const LoadedModel model = file.load_and_warn(arguments.overrides);
  const Problem& problem = model.problem;
  // Only a JSON model is expected to have Eval and the window; others are valid without them.
  if (model.format == "json" || !model.eval.empty() || !problem.requirements.empty()) {
    file.with(model, [&] { api::check(problem); });
  }
  const Arena& arena = problem.mdp.arena;
  JsonWriter payoffs;
  for (const Payoff& payoff : problem.mdp.payoffs) payoffs.add(json_string(payoff.name));
  std::vector<std::pair<std::string, std::string>> facts{
      {"vertices", std::to_string(arena.vertex_count())},
      {"choices", std::to_string(arena.choice_count())},
      {"transitions", std::to_string(arena.outcome_count())},
      {"payoffs", payoffs.list()}};
  if (!problem.requirements.empty())
    facts.emplace_back("require", json_texts(problem.requirements));
  JsonWriter json;
  std::string text;
  for (const auto& [name, value] : facts) {
    json.add(name, value);
    text += (text.empty() ? "Valid. Vertices" : ", " + name) + ": " + value;
  }
  write_file("-", (arguments.json ? json.object() : text) + '\n');
  return 0;
}

int run_simulate(const Arguments& arguments) {
  const std::int64_t length = parse_whole(arguments.length, "--length", 1, 1'000'000);
  const Played played(arguments);
  const LoadedModel& model = played.model;
  write_file(arguments.output, played.file.with(model, [&] {
    return simulation_csv(model.problem, played.strategy, model.search.seed, length);
  }));
  return 0;
}

int run_export(const Arguments& arguments) {
  const Exporter* const by_ending = exporter_for_file(arguments.output);
  const Exporter& exporter = !arguments.format && by_ending != nullptr
                                 ? *by_ending
                                 : exporter_named(arguments.format.value_or("dot"));
  if (!arguments.format && by_ending == nullptr && !is_standard_output(arguments.output))
    warn({{"No format has this ending, so it is written as dot. Choose one with --format."}},
         arguments.output);
  const Played played(arguments);
  write_file(arguments.output, export_strategy(exporter, played.model, played.strategy));
  return 0;
}

int run_convert(const Arguments& arguments) {
  const LoadedModel model = ModelFile(arguments.model).load_and_warn(arguments.overrides);
  write_file(arguments.output, write_model(model));
  return 0;
}

}  // namespace winmp::cli
