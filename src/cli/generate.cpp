// `winmp generate`: the paper's families of models.
#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "formats/text.hpp"
#include "generators/generators.hpp"
#include "model/limits.hpp"
#include "settings/option_table.hpp"

namespace winmp::cli {
namespace {

int emit(const Arguments& arguments, const std::string& model) {
  write_file(arguments.output, model);
  return 0;
}

}  // namespace

int run_generate_ring(const Arguments& arguments) {
  const auto size = parse_whole(arguments.size, "--size", 1, limits::kVertices);
  const auto window =
      parse_whole(arguments.overrides.window.value_or(""), "-d", 1, limits::kWindow);
  return emit(arguments, generate_ring(static_cast<int>(size), static_cast<int>(window)));
}

int run_generate_subset_sum(const Arguments& arguments) {
  return emit(arguments, generate_subset_sum(arguments.list, arguments.target));
}

int run_generate_knapsack(const Arguments& arguments) {
  return emit(arguments, generate_knapsack(arguments.list, arguments.target, arguments.capacity));
}

int run_generate_sat(const Arguments& arguments) {
  const std::string bytes = read_file(arguments.model);
  return emit(arguments,
              in_file(arguments.model, [&] { return generate_sat(decode_text(bytes)); }));
}

}  // namespace winmp::cli
