// A table as an automaton that reads one letter a step, and knows nothing of vertices.
#pragma once

#include <optional>
#include <vector>

#include "window/tables/plan.hpp"

namespace winmp {

struct Automaton {
  // The table must be uniform. Outcomes that step alike at every age share a letter, and
  // cells with the same future are one.
  Automaton(const Arena& arena, const Table& table);
  Automaton() = default;

  // Of its maps, without building them.
  static double most_entries(const Arena& arena, const Table& table);

  [[nodiscard]] int length() const { return static_cast<int>(next.size()); }
  // By cell of age t: the cell of age t + 1.
  [[nodiscard]] const int* step(int t, int own_letter) const {
    return next[t].data() + static_cast<std::size_t>(own_letter) * width[t];
  }
  // Of the window that repeats one letter.
  [[nodiscard]] double steady_value(int own_letter) const;
  // Of all ages but the last.
  [[nodiscard]] double cells() const;

  int letters = 0;
  std::vector<int> letter;             // by outcome
  std::vector<int> width;              // by age, from 0 to length()
  std::vector<std::vector<int>> next;  // by age, then as in step()
  std::vector<double> value;           // by cell of the last age
};

// For an `always`: a table that is infinite on the windows that break it, and 0 on the others.
std::optional<Table> forbidden_windows(const Problem& problem, const Requirement& requirement,
                                       const Region& region, const TableOptions& options);

}  // namespace winmp
