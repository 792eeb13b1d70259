// One entry for each parser. Any input must end in a result or in an Error.
#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "formats/export/export.hpp"
#include "formats/export/simulation_csv.hpp"
#include "formats/json/model_writer.hpp"
#include "formats/json_strategy.hpp"
#include "formats/load.hpp"
#include "formats/results/sweep_file.hpp"
#include "formats/strategies/strategy_file.hpp"
#include "generators/generators.hpp"

namespace winmp {

// Reads a strategy of any form under its own settings, and runs and exports what is accepted.
inline void play(std::string_view bytes) {
  constexpr std::string_view kCoin =
      R"({"payoffs": ["x"], "constants": {"prize": 2}, "eval": "x", "window": 2,
    "vertices": [{"id": "0", "actions": [{"name": "0", "next": "1"},
                   {"name": "1", "next": [{"to": "0", "p": 0.5, "pay": "prize"}, {"to": "0", "p": 0.5}]}]},
                 {"id": "1", "next": {"0": 1}}]})";
  const StrategyFile file(bytes);
  LoadedModel model = load_model({kCoin}, {.result = file.settings()});
  const AnyStrategy strategy =
      file.read({model.problem, model.written_payoffs(), false}, model.warnings);
  simulation_csv(model.problem, strategy, 1, 20);
  export_strategy(exporter_named("c"), model, strategy);
}

// Whether the parser, named as its folder of the corpus is, accepts the bytes.
inline bool parser_accepts(std::string_view parser, std::string_view bytes) {
  try {
    if (parser == "dimacs") {
      generate_sat(bytes);
    } else if (parser == "expression") {
      Expression::parse(bytes, {"x", "y"}, {{"d", 4}});
    } else if (parser == "strategy") {
      static const LoadedModel ring = load_model({generate_ring(2, 2)});
      read_strategy(bytes, ring.problem);
    } else if (parser == "policy" || parser == "sliding") {
      play(bytes);
    } else if (parser == "sweep") {
      for (const SweepLine& line : read_sweep(bytes).lines) std::ignore = line.grid.cells("");
    } else {
      // A model, and then the files beside it, each after a line such as "== m.lab".
      const auto file_from = [&](std::size_t at) {
        return bytes.substr(at, bytes.find("\n== ", at) - at);
      };
      write_model(load_model(
          {file_from(0), "m.tra", [&](const std::string& name) -> std::optional<std::string> {
             const std::string heading = "\n== " + name + "\n";
             const std::size_t at = bytes.find(heading);
             if (at == std::string_view::npos) return {};
             return std::string(file_from(at + heading.size()));
           }}));
    }
  } catch (const Error&) {
    return false;
  }
  return true;
}

}  // namespace winmp
