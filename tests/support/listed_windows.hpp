// Every window of a strategy written out, and expressions computed on them by their definition.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "model/problem.hpp"

namespace winmp::samples {

struct ListedWindow {
  std::vector<int> rows;  // What each step pays.
  double probability;
  int end;  // A pair.
};

// Those that start at the pairs with a positive weight.
inline std::vector<ListedWindow> listed_windows(const Problem& problem, const Strategy& strategy,
                                                const std::vector<double>& weight) {
  std::vector<ListedWindow> windows;
  for (const int pair : Range{0, strategy.size()}) {
    if (weight[pair] > 0) windows.push_back({{}, weight[pair], pair});
  }
  for (int t = 0; t < problem.window; ++t) {
    std::vector<ListedWindow> longer;
    for (const ListedWindow& window : windows) {
      for (const Move& move : strategy.moves_of(window.end)) {
        longer.push_back({window.rows, window.probability * move.probability, move.to});
        longer.back().rows.push_back(move.pay_row());
      }
    }
    windows.swap(longer);
  }
  return windows;
}

inline double value_on(const Problem& problem, const Expression& expression,
                       const std::vector<int>& rows) {
  std::vector<Precise> values;
  for (const Reading& reading : expression.readings(problem.window)) {
    std::vector<double> paid;
    for (auto row = rows.end() - reading.steps; row != rows.end(); ++row)
      paid.push_back(problem.mdp.payoffs[reading.payoff].value(*row));
    std::sort(paid.begin(), paid.end());
    const Precise mean = std::accumulate(paid.begin(), paid.end(), 0.0) / Precise(reading.steps);
    values.push_back(reading.fold == Fold::kMean     ? mean
                     : reading.fold == Fold::kLowest ? paid.front()
                                                     : paid.back());
  }
  return expression.of_readings(problem.window).precisely(values).nearest;
}

}  // namespace winmp::samples
