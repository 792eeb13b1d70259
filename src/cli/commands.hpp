// The commands, apart from how their arguments are parsed. Each returns its exit status.
#pragma once

#include <string>
#include <vector>

#include "formats/load.hpp"

namespace winmp::cli {

struct Arguments {
  std::string model, strategy;
  std::vector<std::string> files;  // The models of a sweep, or the sweeps of a report.
  Overrides overrides;
  std::string output = "-";
  bool json = false;
  bool csv = false;
  std::string engine = "compiled";
  std::string format = "dot";
  std::string size, list, target, capacity;  // What `generate` takes.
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
int run_generate_ring(const Arguments& arguments);
int run_generate_subset_sum(const Arguments& arguments);
int run_generate_knapsack(const Arguments& arguments);
int run_generate_sat(const Arguments& arguments);
int run_sweep(const Arguments& arguments);
int run_report(const Arguments& arguments);

}  // namespace winmp::cli
