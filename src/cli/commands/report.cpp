// `winmp report`: merges sweep files, and names the cells that they lack.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <set>
#include <sstream>

#include "cli/commands/commands.hpp"
#include "cli/io/files.hpp"
#include "formats/results/sweep_file.hpp"
#include "formats/tables/csv.hpp"
#include "formats/text.hpp"
#include "formats/text_table.hpp"

namespace winmp::cli {
namespace {

constexpr int kShownDigits = 6;

using Lines = std::map<Cell, SweepLine>;

std::string name(const Cell& cell) {
  std::string text =
      cell.model + " d=" + std::to_string(cell.window) + " K=" + std::to_string(cell.memory);
  for (const auto& [constant, value] : cell.constants)
    text += " " + constant + "=" + format_double(value);
  return printable(text) + " seed=" + std::to_string(cell.seed);
}

void warn_of_gaps(const Lines& lines) {
  std::set<std::pair<std::array<std::string, 4>, std::map<std::string, std::string>>> grids;
  std::set<std::string> models;
  std::set<Cell> missing;
  int expected = 0;
  for (const auto& [cell, line] : lines) {
    if (!line.value) std::cerr << "failed: " << name(cell) << ": " << line.error << '\n';
    const Grid& grid = line.grid;
    models.insert(cell.model);
    expected = std::max(expected, grid.models);
    if (!grids.insert({{cell.model, grid.windows, grid.memories, grid.seeds}, grid.constants})
             .second)
      continue;
    for (const Cell& due : grid.cells(cell.model)) {
      if (!lines.contains(due)) missing.insert(due);
    }
  }
  for (const Cell& cell : missing) std::cerr << "missing: " << name(cell) << '\n';
  if (expected > std::ssize(models)) {
    std::cerr << "missing: every cell of " << expected - std::ssize(models) << " of the models\n";
  }
}

// The columns that only some sweeps have, in the order in which they are first met.
class Details {
 public:
  // `digits` is for text to read; without it, numbers keep all.
  Details(const Lines& lines, std::optional<int> digits) : digits_(digits) {
    for (const auto& entry : lines) {
      for (const auto& field : fields(entry.second)) {
        if (std::find(names_.begin(), names_.end(), field.first) == names_.end())
          names_.push_back(field.first);
      }
    }
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  [[nodiscard]] std::vector<std::string> cells(const SweepLine& line) const {
    std::vector<std::string> row(names_.size());
    for (const auto& [name, text] : fields(line))
      row[std::find(names_.begin(), names_.end(), name) - names_.begin()] = text;
    return row;
  }

 private:
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> fields(
      const SweepLine& line) const {
    const auto number = [&](double x) { return digits_ ? brief(x, *digits_) : format_double(x); };
    std::vector<std::pair<std::string, std::string>> all;
    for (const auto& [name, value] : line.cell.constants)
      all.emplace_back(name, format_double(value));
    if (digits_) {
      all.emplace_back("value", number(line.value.value_or(NAN)));
      all.emplace_back("bound", line.optimal       ? "optimal"
                                : line.lower_bound ? number(*line.lower_bound)
                                                   : "");
    }
    if (line.value_error > 0) all.emplace_back("value_error", number(line.value_error));
    for (const auto& [name, mean] : line.mean_payoff)
      all.emplace_back("mean_" + name, number(mean));
    if (!line.feasibility.empty()) all.emplace_back("feasibility", line.feasibility);
    for (const auto& requirement : line.requirements)
      all.emplace_back(requirement.text, number(requirement.measured));
    return all;
  }

  std::optional<int> digits_;
  std::vector<std::string> names_;
};

std::string as_csv(const Lines& lines) {
  const auto number = [](std::optional<double> x) { return x ? format_double(*x) : ""; };
  const Details details(lines, std::nullopt);
  std::ostringstream out;
  out << "model,window,memory,seed,value,lower_bound,optimal,method,memory_used,error";
  for (const std::string& name : details.names()) out << ',' << csv_text(name);
  for (const auto& [cell, line] : lines) {
    out << '\n'
        << csv_text(cell.model) << ',' << cell.window << ',' << cell.memory << ',' << cell.seed
        << ',' << number(line.value) << ',' << number(line.lower_bound) << ','
        << (line.optimal ? "true," : "false,") << csv_text(line.method) << ','
        << (line.value ? std::to_string(line.memory_used) : "") << ',' << csv_text(line.error);
    for (const std::string& text : details.cells(line))
      out << ',' << (text.empty() || Number::parse(text) ? text : csv_text(text));
  }
  return out.str() + '\n';
}

// For each model, d and K, a row for each value of the swept constants. It shows the best seed, and
// one that meets the requirements if there is any.
std::string as_trade_off(const Lines& lines) {
  const auto rank = [](const SweepLine& line) {
    return std::pair(!line.feasibility.empty() && line.feasibility != "met", *line.value);
  };
  std::map<Cell, Lines> curves;
  for (const auto& [cell, line] : lines) {
    if (!line.value) continue;
    Lines& curve = curves[{cell.model, cell.window, cell.memory}];
    SweepLine& best = curve.try_emplace({{}, 0, 0, 0, cell.constants}, line).first->second;
    if (rank(line) < rank(best)) best = line;
  }
  std::string text;
  for (const auto& [cell, curve] : curves) {
    const Details details(curve, kShownDigits);
    TextTable table(details.names());
    for (const auto& point : curve) table.add(details.cells(point.second));
    text += (text.empty() ? "" : "\n") + printable(cell.model) +
            ", d = " + std::to_string(cell.window) + ", K = " + std::to_string(cell.memory) + '\n' +
            table.text();
  }
  return text;
}

// One row for the seeds of each model, d and K.
std::string as_table(const Lines& lines) {
  struct Row {
    std::vector<double> values;
    double sum = 0;
    int optimal = 0;
  };
  std::map<Cell, Row> rows;
  for (const auto& [cell, line] : lines) {
    if (!line.value) continue;
    Row& row = rows[{cell.model, cell.window, cell.memory}];
    row.values.push_back(*line.value);
    row.sum += *line.value;
    row.optimal += line.optimal;
  }
  std::ostringstream out;
  out << "     d     K  seeds         best         mean        worst  optimal  model\n";
  for (const auto& [cell, row] : rows) {
    const auto [best, worst] = std::minmax_element(row.values.begin(), row.values.end());
    out << std::setw(6) << cell.window << std::setw(6) << cell.memory << std::setw(7)
        << row.values.size();
    for (const double x : {*best, row.sum / static_cast<double>(row.values.size()), *worst}) {
      out << std::setw(13) << brief(x);
    }
    out << std::setw(9) << row.optimal << "  " << printable(cell.model) << '\n';
  }
  return out.str();
}

}  // namespace

int run_report(const Arguments& arguments) {
  Lines lines;
  std::map<std::string, std::string> digests;
  for (const std::string& path : arguments.files) {
    const std::string bytes = read_file(path);
    in_file(path, [&] {
      const SweepText sweep = read_sweep(decode_text(bytes));
      for (const SweepLine& line : sweep.lines) {
        check_digest(line, digests.emplace(line.cell.model, line.digest).first->second);
        lines.emplace(line.cell, line);
      }
    });
  }
  if (lines.empty()) throw input_error("These files have no finished cell. Run the sweep first.");
  const bool has_details = std::any_of(lines.begin(), lines.end(), [](const auto& entry) {
    return !entry.first.constants.empty() || !entry.second.feasibility.empty();
  });
  write_file(arguments.output, arguments.csv ? as_csv(lines)
                               : has_details ? as_trade_off(lines)
                                             : as_table(lines));
  warn_of_gaps(lines);
  return 0;
}

}  // namespace winmp::cli
