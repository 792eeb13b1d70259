// One entry for each parser. Any input must end in a result or in an Error.
#pragma once

#include <string>
#include <string_view>
#include <tuple>

#include "formats/json/model_writer.hpp"
#include "formats/json/strategy.hpp"
#include "formats/json/sweep_file.hpp"
#include "formats/load.hpp"
#include "generators/generators.hpp"

namespace winmp {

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
