// The sweep format, version 1, or 2 with a swept constant: one JSON line for each cell of a grid.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace winmp {

struct Cell {
  std::string model;
  std::int64_t window = 0, memory = 0, seed = 0;
  std::map<std::string, double> constants{};  // Those that are swept.

  [[nodiscard]] auto key() const { return std::tie(model, window, memory, constants, seed); }
  bool operator<(const Cell& other) const { return key() < other.key(); }
};

// The ranges of one model's cells, as typed. Each line has them, so a report knows what is missing.
struct Grid {
  std::string windows, memories, seeds;
  int models = 1;  // In the whole sweep.
  std::map<std::string, std::string> constants{};

  [[nodiscard]] std::vector<Cell> cells(const std::string& model) const;
};

struct SweepLine {
  Cell cell;
  Grid grid;
  std::string digest;  // Of the model and of every setting that bears on the result.
  std::string method;
  std::optional<double> value{}, lower_bound{};
  bool optimal = false;
  int memory_used = 0;
  std::string error{};  // Why there is no value.
  double value_error = 0;
  std::map<std::string, double> constants{};  // All that are in force.

  // These are there with requirements, or with a swept constant.
  struct Requirement {
    std::string text;
    double measured = 0;
    bool met = false;
  };
  std::vector<std::pair<std::string, double>> mean_payoff{};
  std::string feasibility{};
  std::vector<Requirement> requirements{};
};

// Whether a constant's text is FROM..TO or FROM..TO:STEP.
inline bool is_range(const std::string& text) { return text.find("..") != text.npos; }

std::string write_sweep_line(const SweepLine& line);

struct SweepText {
  std::vector<SweepLine> lines;
  std::size_t intact = 0;  // The bytes before a last line that was cut short, or else all of them.
};

SweepText read_sweep(std::string_view text);

// Throws if `line` is not from the model and settings that have this digest.
void check_digest(const SweepLine& line, const std::string& digest);

}  // namespace winmp
