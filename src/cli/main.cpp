// The command line's grammar, help and exit statuses.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>
#include <new>

#include "cli/commands.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

constexpr int kBadInput = 2;
constexpr int kPastLimit = 3;

// "A=1,B=max(2,3)": a comma inside brackets belongs to its expression.
void set_constants(Overrides& overrides, const std::string& list) {
  std::string item;
  int depth = 0;
  for (const char c : list + ',') {
    depth += (c == '(') - (c == ')');
    if (c != ',' || depth > 0) {
      if (c != ' ' || item.find('=') != item.npos) item += c;
      continue;
    }
    const std::size_t equals = item.find('=');
    if (equals == item.npos) break;
    overrides.constants[item.substr(0, equals)] = item.substr(equals + 1);
    item.clear();
  }
  if (!item.empty()) {
    throw input_error("Cannot read " + quote(list) + " as constants. Write --const A=1,B=0.5.");
  }
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", WINMP_VERSION);
    app_.require_subcommand(0, 1);
    app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app_.footer(
        "Examples:\n  winmp solve model.json -K 3 -d 10 -o result.json\n  winmp solve --help\n\n"
        "Exit status: 0 done, 2 bad input or usage, 3 past a limit, 130 interrupted.");
    add_model_commands();
    add_generators();
    add_sweep_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : kBadInput;
    }
    if (chosen_ != nullptr) return chosen_(arguments_);
    std::cerr << app_.help();
    return kBadInput;
  }

 private:
  using Run = int (*)(const Arguments&);

  CLI::App* command(const std::string& name, const std::string& meaning, Run run,
                    const std::string& example, CLI::App* parent = nullptr) {
    CLI::App* added = (parent != nullptr ? parent : &app_)->add_subcommand(name, meaning);
    added->footer("Example:\n  winmp " + (parent != nullptr ? parent->get_name() + " " : "") +
                  name + " " + example);
    return added->callback([this, run] { chosen_ = run; });
  }

  // Values stay text, so that the core words their errors as it does for a model file.
  template <class Target>
  static CLI::Option* text(CLI::App* app, const std::string& flag, Target& target,
                           const std::string& meaning) {
    const auto set = [&target](const std::string& value) { target = value; };
    return app->add_option_function<std::string>(flag, set, meaning);
  }

  void settings(CLI::App* app, const std::string& type = "N") {
    Overrides& overrides = arguments_.overrides;
    text(app, "-K,--memory", overrides.memory, "Memory states of each vertex")->type_name(type);
    text(app, "-d,--window", overrides.window, "Window length, in steps")->type_name(type);
    text(app, "--eval", overrides.eval, "The badness of a window")->type_name("EXPR");
    text(app, "--round", overrides.round, "Round payoffs to multiples of this")->type_name("STEP");
    const auto set = [&overrides](const std::vector<std::string>& lists) {
      for (const std::string& list : lists) set_constants(overrides, list);
    };
    app->add_option_function<std::vector<std::string>>("--const", set, "Set constants")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->type_name("A=1,B=2");
  }

  void model(CLI::App* app) {
    text(app, "MODEL", arguments_.model, "The model file, or - for standard input")->required();
    settings(app);
  }

  void model_and_strategy(CLI::App* app) {
    model(app);
    text(app, "FILE", arguments_.strategy, "A result, or its \"strategy\" alone")->required();
  }

  // All the search options, or `only` one.
  void search(CLI::App* app, std::string_view only = {}) {
    for (const SearchOption& option : search_option_table()) {
      if (!only.empty() && option.name != only) continue;
      const std::string name(option.name);
      std::string flag = "--" + name;
      std::replace(flag.begin(), flag.end(), '_', '-');
      const auto set = [this, name](const std::string& value) {
        SearchOptions trial;
        set_search_option(trial, name, value);
        arguments_.overrides.search[name] = value;
      };
      app->add_option_function<std::string>(flag, set, std::string(option.meaning))
          ->type_name("VALUE");
    }
  }

  CLI::Option* output(CLI::App* app, const std::string& meaning = "Write to this file") {
    return text(app, "-o,--output", arguments_.output, meaning)->type_name("FILE");
  }

  void result(CLI::App* app) {
    app->add_flag("--json", arguments_.json, "Print the result as JSON, not a summary");
    output(app, "Write the result to this file, as JSON")->each([this](const std::string& path) {
      if (path == "-") arguments_.json = true;
    });
  }

  void add_model_commands() {
    CLI::App* solve = command("solve", "Synthesise a strategy", run_solve,
                              "model.json -K 3 -d 10 --eval \"max(0, 2 - gain)\" -o result.json");
    model(solve);
    search(solve);
    result(solve);

    CLI::App* eval =
        command("eval", "Evaluate a strategy", run_eval, "model.json result.json -d 20");
    model_and_strategy(eval);
    text(eval, "--engine", arguments_.engine, "The fast evaluator, Algorithm 1 or Algorithm 2")
        ->check(CLI::IsMember({"compiled", "paper", "dfs"}));
    search(eval, "memory_budget");
    result(eval);

    CLI::App* check = command("check", "Validate a model", run_check, "model.json --json");
    model(check);
    check->add_flag("--json", arguments_.json, "Print the model's size as JSON");

    CLI::App* convert = command("convert", "Write a model as JSON", run_convert,
                                "model.nm -d 10 --eval -gain -o model.json");
    model(convert);
    output(convert);

    CLI::App* simulate = command("simulate", "Write a random run of a strategy as CSV",
                                 run_simulate, "model.json result.json --length 500 --seed 3");
    model_and_strategy(simulate);
    text(simulate, "--length,--steps", arguments_.length, "Steps to run (default 100)")
        ->type_name("N");
    search(simulate, "seed");
    output(simulate);

    CLI::App* exported = command("export", "Write a strategy, or its Markov chain, for other tools",
                                 run_export, "model.json result.json --format prism -o chain.pm");
    model_and_strategy(exported);
    text(exported, "--format", arguments_.format, "dot (the default), csv, prism or drn");
    output(exported);
  }

  void add_generators() {
    CLI::App* generate = app_.add_subcommand("generate", "Write one of the paper's models");
    generate->require_subcommand(1);

    CLI::App* ring =
        command("ring", "The three-layer ring", run_generate_ring, "--size 6 -d 4", generate);
    text(ring, "--size", arguments_.size, "Vertices in each layer")->required();
    text(ring, "-d,--window", arguments_.overrides.window, "Window length")->required();

    CLI::App* sum = command("subset-sum", "Value 0 if some of the numbers add up to the target",
                            run_generate_subset_sum, "--numbers 3,5,9 --target 12", generate);
    text(sum, "--numbers", arguments_.list, "Whole numbers, with commas")->required();
    text(sum, "--target", arguments_.target, "The sum to reach")->required();

    CLI::App* knapsack =
        command("knapsack", "Value 0 if some items reach the target and fit", run_generate_knapsack,
                "--items 6:3,5:4,4:2 --target 10 --capacity 5", generate);
    text(knapsack, "--items", arguments_.list, "VALUE:WEIGHT, with commas")->required();
    text(knapsack, "--target", arguments_.target, "The least total value")->required();
    text(knapsack, "--capacity", arguments_.capacity, "The most total weight")->required();

    CLI::App* sat = command("sat", "Value 0 if the formula is satisfiable", run_generate_sat,
                            "formula.cnf", generate);
    text(sat, "FILE", arguments_.model, "A DIMACS file, or - for standard input")->required();

    for (CLI::App* family : {ring, sum, knapsack, sat}) output(family);
  }

  void files(CLI::App* app, const std::string& name, const std::string& meaning) {
    app->add_option(name, arguments_.files, meaning)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->required();
  }

  void add_sweep_commands() {
    CLI::App* sweep = command("sweep", "Solve over ranges of K, d and seeds", run_sweep,
                              "model.json -K 1..5 -d 2..20:2 --seeds 1..10 -o sweep.jsonl");
    files(sweep, "MODEL", "The model files");
    settings(sweep, "RANGE");
    text(sweep, "--seeds", arguments_.seeds, "As in 1..100, 2..20:2 or 1,4,9")->type_name("RANGE");
    text(sweep, "--shard", arguments_.shard, "Run part I of N, from 0")->type_name("I/N");
    search(sweep);
    output(sweep, "Append to this file, and skip the cells that it has")->required();

    CLI::App* report = command("report", "Merge sweep files into a table", run_report,
                               "part-*.jsonl --csv -o table.csv");
    files(report, "FILE", "The sweep files");
    report->add_flag("--csv", arguments_.csv, "Write every cell, as CSV");
    output(report);
  }

  CLI::App app_{"Strategies for MDPs that keep payoffs good in every window of d steps.", "winmp"};
  Arguments arguments_;
  Run chosen_ = nullptr;
};

int guarded(int argc, char** argv) {
  try {
    return CommandLine().run(argc, argv);
  } catch (const Error& error) {
    std::cerr << "error: " << error.what() << '\n';
    return error.kind == Error::Kind::kLimit ? kPastLimit : kBadInput;
  } catch (const std::bad_alloc&) {
    std::cerr << "error: Out of memory. Use a smaller model, d, K or --memory-budget.\n";
    return kPastLimit;
  } catch (const std::exception& error) {
    std::cerr << "internal error: " << error.what() << '\n';
    return 1;
  }
}

}  // namespace
}  // namespace winmp::cli

int main(int argc, char** argv) { return winmp::cli::guarded(argc, argv); }
