#include "formats/json/sweep_file.hpp"

#include <algorithm>
#include <climits>
#include <set>
#include <sstream>

#include "formats/json/writer.hpp"
#include "model/limits.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

void check_cell_count(double count) {
  if (count <= limits::kSweepCells) return;
  throw limit_error("The sweep has more than " + std::to_string(limits::kSweepCells) +
                    " cells, which is the limit. Use shorter ranges.");
}

// "3", "1..5", "2..20:2", or several of these with commas.
std::set<std::int64_t> parse_range(const std::string& text, const std::string& what,
                                   std::int64_t least, std::int64_t most) {
  std::set<std::int64_t> values;
  std::istringstream parts(text + ',');
  for (std::string part; std::getline(parts, part, ',');) {
    const std::size_t dots = part.find("..");
    const std::size_t colon = part.find(':', dots);
    const std::int64_t first = parse_whole(part.substr(0, dots), what, least, most);
    const std::int64_t last = dots == part.npos
                                  ? first
                                  : parse_whole(part.substr(dots + 2, colon - dots - 2),
                                                "the end of the range of " + what, first, most);
    const std::int64_t step =
        colon == part.npos ? 1 : parse_whole(part.substr(colon + 1), "a range's step", 1, most);
    const std::int64_t count = std::ssize(values) + (last - first) / step;
    check_cell_count(static_cast<double>(count));
    for (std::int64_t value = first; value <= last; value += step) values.insert(value);
  }
  return values;
}

SweepLine read_line(const JsonValue& json) {
  const std::string what = "this line of a sweep";
  const auto text = [&](const JsonValue& object, const std::string& key) {
    return object.require(key, what).text(quote(key));
  };
  const auto whole = [&](const std::string& key) {
    return parse_whole(text(json, key), quote(key), 0, kLargestSeed);
  };
  check_format_version(json);
  const JsonValue grid = json.require("grid", what);
  SweepLine line{{text(json, "model"), whole("window"), whole("memory"), whole("seed")},
                 {text(grid, "window"), text(grid, "memory"), text(grid, "seeds"),
                  grid.require("models", what).whole("\"models\"", 1, INT_MAX)},
                 text(json, "digest"),
                 text(json, "method")};
  if (const auto value = json.find("value")) {
    line.value = value->real("\"value\"");
    line.optimal = json.require("optimal", what).source() == "true";
    line.memory_used = static_cast<int>(whole("memory_used"));
  } else {
    line.error = text(json, "error");
  }
  if (const auto bound = json.find("lower_bound")) line.lower_bound = bound->real("the bound");
  return line;
}

}  // namespace

std::vector<Cell> Grid::cells(const std::string& model) const {
  const auto ds = parse_range(windows, "the window d", 1, limits::kWindow);
  const auto ks = parse_range(memories, "the memory K", 1, limits::kMemory);
  const auto ss = parse_range(seeds, "a seed", 0, kLargestSeed);
  check_cell_count(static_cast<double>(ds.size() * ks.size() * ss.size()) * models);
  std::vector<Cell> all;
  for (const std::int64_t d : ds) {
    for (const std::int64_t k : ks) {
      for (const std::int64_t seed : ss) all.push_back({model, d, k, seed});
    }
  }
  return all;
}

std::string write_sweep_line(const SweepLine& line) {
  JsonWriter json;
  json.add("version", "1")
      .add("model", json_string(line.cell.model))
      .add("window", std::to_string(line.cell.window))
      .add("memory", std::to_string(line.cell.memory))
      .add("seed", std::to_string(line.cell.seed))
      .add("value", json_number(line.value.value_or(NAN)))
      .add("method", json_string(line.method));
  if (line.value) {
    json.add("lower_bound", json_number(line.lower_bound.value_or(NAN)))
        .add("optimal", line.optimal ? "true" : "false")
        .add("memory_used", std::to_string(line.memory_used));
  } else {
    json.add("error", json_string(line.error));
  }
  JsonWriter grid;
  grid.add("window", json_string(line.grid.windows))
      .add("memory", json_string(line.grid.memories))
      .add("seeds", json_string(line.grid.seeds))
      .add("models", std::to_string(line.grid.models));
  return json.add("digest", json_string(line.digest)).add("grid", grid.object()).object() + '\n';
}

SweepText read_sweep(std::string_view text) {
  constexpr std::string_view kOpening = R"({"version": 1, "model": )";
  SweepText sweep;
  for (int number = 1; sweep.intact < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', sweep.intact), text.size());
    const std::string_view line = text.substr(sweep.intact, end - sweep.intact);
    try {
      if (skip_json_space(line, 0) < line.size()) {
        sweep.lines.push_back(read_line(JsonDocument(line).root()));
      }
    } catch (const Error& error) {
      // Only what a sweep began to write counts as cut short: anything else is someone's data.
      if (end == text.size() && kOpening.starts_with(line.substr(0, kOpening.size()))) break;
      throw input_error(std::string("This is not a line of a sweep. ") + error.what(), {number});
    }
    sweep.intact = std::min(end + 1, text.size());
  }
  return sweep;
}

void check_digest(const SweepLine& line, const std::string& digest) {
  if (line.digest == digest) return;
  throw input_error("Its results for " + quote(line.cell.model) +
                    " are from another model or other settings. Keep them in separate files.");
}

}  // namespace winmp
