#include "formats/results/sweep_file.hpp"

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

// "FROM..TO:STEP" in decimals. The sums are exact, so that 0.1 + 0.2 is 0.3 and TO is reached.
std::vector<double> decimal_range(const std::string& name, const std::string& text) {
  const auto fail = [&] {
    return input_error(
        "Cannot read " + quote(text) + " as a range for " + quote(name) +
        ". Write FROM..TO:STEP with plain decimals, such as 0..1:0.25, from low to high.");
  };
  const std::size_t dots = text.find("..");
  const std::size_t colon = text.find(':', dots);
  if (dots == text.npos) throw fail();
  std::vector<Number> parts;
  int exponent = INT_MAX;
  for (const std::string& part : {text.substr(0, dots), text.substr(dots + 2, colon - dots - 2),
                                  colon == text.npos ? "1" : text.substr(colon + 1)}) {
    const std::optional<Number> number = Number::parse(part);
    if (!number || number->denominator != 1) throw fail();
    parts.push_back(*number);
    if (number->numerator != 0) exponent = std::min(exponent, number->exponent);
  }
  const auto units = [&](const Number& x) -> Sum {
    if (x.numerator == 0) return 0;
    if (x.exponent - exponent > 18) throw fail();
    return x.numerator * power_of_ten(x.exponent - exponent);
  };
  const Sum first = units(parts[0]), last = units(parts[1]), step = units(parts[2]);
  if (step <= 0 || last < first) throw fail();
  check_cell_count(static_cast<double>(last - first) / static_cast<double>(step));
  std::vector<double> values;
  for (Sum at = first; at <= last; at += step)
    values.push_back(scaled_ratio(static_cast<double>(at), 1, exponent));
  return values;
}

void read_details(const JsonValue& json, const JsonValue& grid, SweepLine& line) {
  const auto members = [](const JsonValue& object, const std::string& key) {
    const auto value = object.find(key);
    return value ? value->members(quote(key)) : std::vector<std::pair<JsonValue, JsonValue>>{};
  };
  const auto real = [](const std::optional<JsonValue>& value) {
    return value && !value->is(JsonType::kNull) ? value->real("a number") : NAN;
  };
  for (const auto& [name, value] : members(json, "constants"))
    line.constants[name.key()] = value.real("a constant");
  for (const auto& [name, range] : members(grid, "constants")) {
    line.grid.constants[name.key()] = range.text("a range");
    if (!line.constants.contains(name.key())) name.fail("This constant has no value. Add it.");
    line.cell.constants[name.key()] = line.constants[name.key()];
  }
  if (const auto error = json.find("value_error")) line.value_error = real(error);
  for (const auto& [name, mean] : members(json, "mean_payoff"))
    line.mean_payoff.emplace_back(name.key(), real(mean));
  if (const auto feasibility = json.find("feasibility"))
    line.feasibility = feasibility->text("\"feasibility\"");
  if (const auto requirements = json.find("requirements")) {
    const std::string what = "a requirement";
    for (const JsonValue& one : requirements->list("\"requirements\"")) {
      line.requirements.push_back({one.require("text", what).text(what), real(one.find("measured")),
                                   one.require("met", what).truth(what)});
    }
  }
}

void write_details(const SweepLine& line, JsonWriter& json) {
  if (line.value_error > 0) json.add("value_error", json_number(line.value_error));
  if (!line.constants.empty()) json.add("constants", json_numbers(line.constants));
  if (!line.mean_payoff.empty()) json.add("mean_payoff", json_numbers(line.mean_payoff));
  if (line.feasibility.empty()) return;
  JsonWriter all;
  for (const auto& [text, measured, met] : line.requirements) {
    all.add(JsonWriter()
                .add("text", json_string(text))
                .add("measured", json_number(measured))
                .add("met", json_truth(met))
                .object());
  }
  json.add("feasibility", json_string(line.feasibility)).add("requirements", all.list());
}

SweepLine read_line(const JsonValue& json) {
  const std::string what = "this line of a sweep";
  const auto text = [&](const JsonValue& object, const std::string& key) {
    return object.require(key, what).text(quote(key));
  };
  const auto whole = [&](const std::string& key) {
    return parse_whole(text(json, key), quote(key), 0, kLargestSeed);
  };
  check_format_version(json, 2);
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
  read_details(json, grid, line);
  return line;
}

}  // namespace

std::vector<Cell> Grid::cells(const std::string& model) const {
  const auto ds = parse_range(windows, "the window d", 1, limits::kWindow);
  const auto ks = parse_range(memories, "the memory K", 1, limits::kMemory);
  const auto ss = parse_range(seeds, "a seed", 0, kLargestSeed);
  double count = static_cast<double>(ds.size()) * static_cast<double>(ks.size()) *
                 static_cast<double>(ss.size()) * models;
  check_cell_count(count);
  std::vector<std::map<std::string, double>> settings(1);
  for (const auto& [name, range] : constants) {
    const std::vector<double> values = decimal_range(name, range);
    check_cell_count(count *= static_cast<double>(values.size()));
    for (const std::map<std::string, double>& others : std::exchange(settings, {})) {
      for (const double value : values) settings.emplace_back(others)[name] = value;
    }
  }
  std::vector<Cell> all;
  for (const std::int64_t d : ds) {
    for (const std::int64_t k : ks) {
      for (const std::map<std::string, double>& setting : settings) {
        for (const std::int64_t seed : ss) all.push_back({model, d, k, seed, setting});
      }
    }
  }
  return all;
}

std::string write_sweep_line(const SweepLine& line) {
  JsonWriter json;
  json.add("version", line.grid.constants.empty() ? "1" : "2")
      .add("model", json_string(line.cell.model))
      .add("window", std::to_string(line.cell.window))
      .add("memory", std::to_string(line.cell.memory))
      .add("seed", std::to_string(line.cell.seed))
      .add("value", json_number(line.value.value_or(NAN)))
      .add("method", json_string(line.method));
  if (line.value) {
    json.add("lower_bound", json_number(line.lower_bound.value_or(NAN)))
        .add("optimal", json_truth(line.optimal))
        .add("memory_used", std::to_string(line.memory_used));
  } else {
    json.add("error", json_string(line.error));
  }
  write_details(line, json);
  JsonWriter grid;
  grid.add("window", json_string(line.grid.windows))
      .add("memory", json_string(line.grid.memories))
      .add("seeds", json_string(line.grid.seeds))
      .add("models", std::to_string(line.grid.models));
  JsonWriter ranges;
  for (const auto& [name, range] : line.grid.constants) ranges.add(name, json_string(range));
  if (!line.grid.constants.empty()) grid.add("constants", ranges.object());
  return json.add("digest", json_string(line.digest)).add("grid", grid.object()).object() + '\n';
}

SweepText read_sweep(std::string_view text) {
  const auto is_begun = [](std::string_view line) {
    const auto opens = [&](std::string_view opening) {
      return opening.starts_with(line.substr(0, opening.size()));
    };
    return opens(R"({"version": 1, "model": )") || opens(R"({"version": 2, "model": )");
  };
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
      if (end == text.size() && is_begun(line)) break;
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
