// The commands, apart from how their arguments are parsed. Each returns its exit status.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/load.hpp"

namespace winmp::cli {

inline constexpr int kBadInput = 2;
inline constexpr int kPastLimit = 3;
inline constexpr int kNotMet = 4;

using Parameters = std::map<std::string, std::string>;

// Of models that `generate` writes.
struct Family {
  struct Parameter {
    std::string flag, meaning;
    std::optional<std::string> usual{};  // Without this it is required.
  };
  std::string name, meaning, example;
  std::vector<Parameter> parameters;
  std::string (*write)(const Parameters& by_flag);
};

const std::vector<Family>& families();

struct Arguments {
  std::string model, strategy;
  std::vector<std::string> files;  // The models of a sweep, or the sweeps of a report.
  Overrides overrides;
  std::string output = "-";
  bool json = false;
  bool csv = false;
  std::string engine = "compiled";
  std::optional<std::string> format;  // Of an export.
  const Family* family = nullptr;
  Parameters parameters;
  std::string length = "100";
  std::string seeds;
  std::string shard = "0/1";
};

int run_solve(const Arguments& arguments);
int run_eval(const Arguments& arguments);
int run_check(const Arguments& arguments);
int run_convert(const Arguments& arguments);
int run_simulate(const Arguments& arguments);
int run_export(const Arguments& arguments);
int run_generate(const Arguments& arguments);
int run_sweep(const Arguments& arguments);
int run_report(const Arguments& arguments);

}  // namespace winmp::cli
