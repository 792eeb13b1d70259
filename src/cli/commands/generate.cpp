// `winmp generate`: the families of models.
#include "cli/commands/commands.hpp"
#include "cli/io/files.hpp"
#include "formats/text.hpp"
#include "generators/chance.hpp"
#include "generators/generators.hpp"
#include "model/limits.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

constexpr const char* kSizeFlag = "--size";
constexpr const char* kWindowFlag = "-d,--window";

template <std::string (*generate)(int size, int window)>
std::string sized(const Parameters& given) {
  return generate(
      static_cast<int>(parse_whole(given.at(kSizeFlag), "--size", 1, limits::kVertices)),
      static_cast<int>(parse_whole(given.at(kWindowFlag), "-d", 1, limits::kWindow)));
}

std::vector<Family::Parameter> size_and_window(const std::string& size, const std::string& usual,
                                               const std::string& window = "24") {
  return {{kSizeFlag, size, usual}, {kWindowFlag, "Window length", window}};
}

}  // namespace

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      {"ring",
       "The paper's three-layer ring",
       "--size 6 -d 4",
       {{kSizeFlag, "Vertices in each layer"}, {kWindowFlag, "Window length"}},
       sized<generate_ring>},
      {"subset-sum",
       "Value 0 if some of the numbers add up to the target",
       "--numbers 3,5,9 --target 12",
       {{"--numbers", "Whole numbers, with commas"}, {"--target", "The sum to reach"}},
       [](const Parameters& given) {
         return generate_subset_sum(given.at("--numbers"), given.at("--target"));
       }},
      {"knapsack",
       "Value 0 if some items reach the target and fit",
       "--items 6:3,5:4,4:2 --target 10 --capacity 5",
       {{"--items", "VALUE:WEIGHT, with commas"},
        {"--target", "The least total value"},
        {"--capacity", "The most total weight"}},
       [](const Parameters& given) {
         return generate_knapsack(given.at("--items"), given.at("--target"),
                                  given.at("--capacity"));
       }},
      {"sat",
       "Value 0 if the formula is satisfiable",
       "formula.cnf",
       {{"FILE", "A DIMACS file, or - for standard input"}},
       [](const Parameters& given) {
         const std::string bytes = read_file(given.at("FILE"));
         return in_file(given.at("FILE"), [&] { return generate_sat(decode_text(bytes)); });
       }},
      {"radio", "A radio with a duty cycle, on a fading channel", "--size 5 -d 48",
       size_and_window("Levels of the channel", "3"), sized<generate_radio>},
      {"queued-radio", "A radio with a duty cycle and a queue", "--size 10 -d 12",
       size_and_window("Places in the queue", "3", "6"), sized<generate_queued_radio>},
      {"maintenance", "A machine that wears, with an output to keep up", "--size 8",
       size_and_window("Levels of wear", "4"), sized<generate_maintenance>},
      {"inventory", "A shop with a rolling budget for its orders", "--size 20",
       size_and_window("Items that the shop can hold", "8"), sized<generate_inventory>},
      {"server", "A server with limits on its heat and its backlog", "--size 10",
       size_and_window("Places in the queue", "3"), sized<generate_server>},
      {"battery", "A house with solar panels and a tariff on peaks", "--size 10",
       size_and_window("Units that the battery holds", "2"), sized<generate_battery>},
  };
  return all;
}

int run_generate(const Arguments& arguments) {
  Parameters given = arguments.parameters;
  for (const Family::Parameter& parameter : arguments.family->parameters) {
    if (parameter.usual) given.emplace(parameter.flag, *parameter.usual);
  }
  write_file(arguments.output, arguments.family->write(given));
  return 0;
}

}  // namespace winmp::cli
