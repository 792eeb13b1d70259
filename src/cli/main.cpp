// The command line's grammar, help and exit statuses.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <iostream>
#include <new>

#include "cli/commands/commands.hpp"
#include "cli/io/files.hpp"
#include "cli/process.hpp"
#include "cli/slips.hpp"
#include "formats/export/export.hpp"
#include "formats/reader.hpp"
#include "model/stop.hpp"
#include "search/registry.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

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
    const std::string value = item.substr(equals + 1);
    const auto [known, fresh] = overrides.constants.emplace(item.substr(0, equals), value);
    if (!fresh && known->second != value) {
      throw input_error("The constant " + quote(known->first) + " is set twice, to " +
                        quote(known->second) + " and to " + quote(value) + ". Keep one.");
    }
    item.clear();
  }
  if (!item.empty()) {
    throw input_error("Cannot read " + quote(list) + " as constants. Write --const A=1,B=0.5.");
  }
}

// A list for the help, of a table's names with what they stand for.
template <class Items, class Meaning>
std::string listed(const Items& items, Meaning meaning) {
  std::string text;
  for (const auto& item : items)
    text += "\n  " + std::string(item.name) + ": " + std::string(item.*meaning);
  return text;
}

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", WINMP_VERSION);
    app_.require_subcommand(0, 1);
    app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    app_.footer(
        "Examples:\n  winmp solve model.json -K 3 -d 10 -o result.json\n  winmp solve --help\n\n"
        "Exit status: 0 done, 2 bad input or usage, 3 past a limit, 4 requirements not met, "
        "130 interrupted.");
    add_model_commands();
    add_generators();
    add_sweep_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) refuse_mistyped(&app_, {argv + 1, argv + argc});
      return app_.exit(error) == 0 ? 0 : kBadInput;
    }
    warn_of_repeats(&app_);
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

  template <class Set>
  static CLI::Option* repeatable(CLI::App* app, const std::string& flag, const Set& set,
                                 const std::string& meaning) {
    return app->add_option_function<std::vector<std::string>>(flag, set, meaning)
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }

  void settings(CLI::App* app, bool takes_ranges = false) {
    const std::string type = takes_ranges ? "RANGE" : "N";
    Overrides& overrides = arguments_.overrides;
    text(app, "-K,--memory", overrides.memory, "Memory states of each vertex")->type_name(type);
    text(app, "-d,--window", overrides.window, "Window length, in steps")->type_name(type);
    text(app, "--eval", overrides.eval, "The badness of a window")->type_name("EXPR");
    text(app, "--round", overrides.round, "Round payoffs to multiples of this")->type_name("STEP");
    const auto set = [&overrides](const std::vector<std::string>& lists) {
      for (const std::string& list : lists) set_constants(overrides, list);
    };
    repeatable(app, "--const", set, "Set constants")
        ->type_name(takes_ranges ? "A=1,B=0..1:0.25" : "A=1,B=2");
    const auto require = [&overrides](const std::vector<std::string>& texts) {
      overrides.require = texts;
    };
    repeatable(
        app, "--require", require,
        "always(CONDITION) or average(EXPR) <= NUMBER, once for each, in place of the model's")
        ->type_name("TEXT");
    text(app, "--initial", overrides.initial, "The vertex where runs start")->type_name("ID");
    app->add_flag("--normalise,--normalize", overrides.normalise,
                  "Rescale distributions that do not sum to 1");
    // For `export`, --format is that of its output.
    text(app, app->get_name() == "export" ? "--model-format" : "--format,--model-format",
         overrides.format,
         "The model's format, if its content does not tell:" +
             listed(reader_table(), &Reader::title))
        ->type_name("NAME");
  }

  void model(CLI::App* app) {
    text(app, "MODEL", arguments_.model, "The model file, or - for standard input")->required();
    settings(app);
  }

  void model_and_strategy(CLI::App* app) {
    model(app);
    text(app, "FILE", arguments_.strategy,
         "A result, its \"strategy\" alone, a plain policy or an exported CSV")
        ->required();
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
      app->add_option_function<std::string>(
             flag, set,
             std::string(option.meaning) +
                 (name == "method" ? listed(method_choices(), &MethodChoice::meaning) : ""))
          ->type_name("VALUE");
    }
  }

  CLI::Option* output(CLI::App* app, const std::string& meaning = "Write to this file") {
    return text(app, "-o,--output", arguments_.output, meaning)->type_name("FILE");
  }

  void result(CLI::App* app) {
    app->add_flag("--json", arguments_.json, "Print the result as JSON, not a summary");
    output(app, "Write the result to this file, as JSON")->each([this](const std::string& path) {
      if (is_standard_output(path)) arguments_.json = true;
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

    CLI::App* exported =
        command("export", "Write a strategy as code, as a policy to read, or for other tools",
                run_export, "model.json result.json -o controller.py");
    model_and_strategy(exported);
    text(exported, "--format", arguments_.format,
         "By default what the ending of -o says, or else dot:" +
             listed(exporter_table(), &Exporter::title))
        ->type_name("NAME");
    output(exported);
  }

  void add_generators() {
    CLI::App* generate = app_.add_subcommand("generate", "Write a model of a family, at any size");
    generate->require_subcommand(1);
    for (const Family& family : families()) {
      CLI::App* own = command(family.name, family.meaning, run_generate, family.example, generate);
      own->preparse_callback([this, &family](std::size_t) { arguments_.family = &family; });
      for (const auto& [flag, meaning, usual] : family.parameters) {
        const auto set = [this, key = flag](const std::string& value) {
          arguments_.parameters[key] = value;
        };
        own->add_option_function<std::string>(flag, set,
                                              meaning + (usual ? " (default " + *usual + ")" : ""))
            ->required(!usual);
      }
      output(own);
    }
  }

  void files(CLI::App* app, const std::string& name, const std::string& meaning) {
    app->add_option(name, arguments_.files, meaning)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->required();
  }

  void add_sweep_commands() {
    CLI::App* sweep = command("sweep", "Solve over ranges of K, d, constants and seeds", run_sweep,
                              "model.json -K 1..5 -d 2..20:2 --seeds 1..10 -o sweep.jsonl");
    files(sweep, "MODEL", "The model files");
    settings(sweep, true);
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
  } catch (const Stopped&) {
    std::cerr << "Stopped before there was a result.\n";
    return interrupted() ? kInterrupted : kPastLimit;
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
