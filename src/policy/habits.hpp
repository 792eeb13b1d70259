// What a strategy with much memory does, as a person can take it in: its choice by the vertex and
// by the total of one payoff over the last steps. This is measured on simulated runs.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "policy/rules.hpp"
#include "policy/run.hpp"

namespace winmp {

struct Habits {
  struct Cell {
    double total = 0;
    double frequency = 0;  // Among all steps.
    Shares choices;
  };
  struct Row {
    int vertex = 0;
    double frequency = 0;
    Shares choices;
    std::vector<Cell> cells;  // By ascending total. None where there is nothing to choose.
  };

  std::optional<int> payoff;  // None if the model has none.
  int steps = 0;
  double explained = 1;   // The share of decisions that are the commonest of their cell.
  std::vector<Row> rows;  // By ascending vertex.
};

// Where they are not given, it takes the first payoff and length that the requirements or Eval
// read, unless another leaves only half as much unexplained. Many different totals share cells.
Habits habits_of(const Problem& problem, const Run& fresh, std::optional<int> payoff = {},
                 std::optional<int> steps = {});

}  // namespace winmp
