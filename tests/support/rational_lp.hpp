// The two-phase simplex method on a tableau of exact rationals.
#pragma once

#include <optional>

#include "support/rational_mdp.hpp"

namespace winmp::rational {

// The least cost · x where rows · x = right and x ≥ 0. Nothing if there is no such x.
inline std::optional<Q> least_cost(std::vector<std::vector<Q>> rows, const std::vector<Q>& right,
                                   std::vector<Q> cost) {
  const std::size_t count = rows.size();
  const std::size_t last = cost.size();
  std::vector<Q> missing(last + 1);  // The first phase's objective.
  std::vector<std::size_t> basis;    // Beyond `last` for an artificial variable.
  for (std::size_t i = 0; i < count; ++i) {
    rows[i].push_back(right[i]);
    for (std::size_t j = 0; j <= last; ++j) missing[j] -= rows[i][j] *= right[i] < 0 ? -1 : 1;
    basis.push_back(last + 1 + i);
  }
  cost.emplace_back(0);
  rows.push_back(std::move(cost));
  rows.push_back(std::move(missing));
  const auto pivot = [&](std::size_t row, std::size_t column) {
    const Q divisor = rows[row][column];
    for (Q& entry : rows[row]) entry /= divisor;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Q factor = rows[i][column];
      for (std::size_t j = 0; j <= last && i != row && factor != 0; ++j)
        rows[i][j] -= factor * rows[row][j];
    }
    basis[row] = column;
  };
  const auto minimise = [&](const std::vector<Q>& objective) {
    for (std::size_t column = 0; column < last;) {
      if (objective[column] >= 0) {
        ++column;
        continue;
      }
      const auto rank = [&](std::size_t i) {
        return std::pair<Q, std::size_t>(rows[i][last] / rows[i][column], basis[i]);
      };
      std::size_t row = count;
      for (std::size_t i = 0; i < count; ++i)
        row = rows[i][column] > 0 && (row == count || rank(i) < rank(row)) ? i : row;
      pivot(row, column);
      column = 0;
    }
  };
  minimise(rows.back());
  if (rows.back()[last] != 0) return {};
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < last && basis[i] > last; ++j) {
      if (rows[i][j] != 0) pivot(i, j);
    }
  }
  minimise(rows[count]);
  return Q(-rows[count][last]);
}

}  // namespace winmp::rational
