// `winmp report`: merges sweep files, and names the cells that they lack.
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <set>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/summary.hpp"
#include "formats/csv_text.hpp"
#include "formats/json/sweep_file.hpp"
#include "formats/text.hpp"

namespace winmp::cli {
namespace {

using Lines = std::map<Cell, SweepLine>;

std::string name(const Cell& cell) {
  return printable(cell.model) + " d=" + std::to_string(cell.window) +
         " K=" + std::to_string(cell.memory) + " seed=" + std::to_string(cell.seed);
}

void warn_of_gaps(const Lines& lines) {
  std::set<std::array<std::string, 4>> grids;
  std::set<std::string> models;
  std::set<Cell> missing;
  int expected = 0;
  for (const auto& [cell, line] : lines) {
    if (!line.value) std::cerr << "failed: " << name(cell) << ": " << line.error << '\n';
    const Grid& grid = line.grid;
    models.insert(cell.model);
    expected = std::max(expected, grid.models);
    if (!grids.insert({cell.model, grid.windows, grid.memories, grid.seeds}).second) continue;
    for (const Cell& due : grid.cells(cell.model)) {
      if (!lines.contains(due)) missing.insert(due);
    }
  }
  for (const Cell& cell : missing) std::cerr << "missing: " << name(cell) << '\n';
  if (expected > std::ssize(models)) {
    std::cerr << "missing: every cell of " << expected - std::ssize(models) << " of the models\n";
  }
}

std::string as_csv(const Lines& lines) {
  const auto number = [](std::optional<double> x) { return x ? format_double(*x) : ""; };
  std::ostringstream out;
  out << "model,window,memory,seed,value,lower_bound,optimal,method,memory_used,error\n";
  for (const auto& [cell, line] : lines) {
    out << csv_text(cell.model) << ',' << cell.window << ',' << cell.memory << ',' << cell.seed
        << ',' << number(line.value) << ',' << number(line.lower_bound) << ','
        << (line.optimal ? "true," : "false,") << csv_text(line.method) << ','
        << (line.value ? std::to_string(line.memory_used) : "") << ',' << csv_text(line.error)
        << '\n';
  }
  return out.str();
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
  write_file(arguments.output, arguments.csv ? as_csv(lines) : as_table(lines));
  warn_of_gaps(lines);
  return 0;
}

}  // namespace winmp::cli
