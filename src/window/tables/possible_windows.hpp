// Which cells of a table some path ends in, decided on the graph alone. No probability enters, so
// none can be lost to rounding.
#pragma once

#include <vector>

#include "window/tables/table.hpp"

namespace winmp {

// Paths start anywhere. The arguments must outlive it. It polls for a stop.
class PossibleWindows {
 public:
  PossibleWindows(const Arena& arena, const Table& table);

  [[nodiscard]] bool can_end_in(int cell) const { return ends_[cell] != 0; }

  // The outcomes of a window that ends in such a cell. Steps before the table's own window are
  // added, up to `steps` in all, as far as the graph has them.
  [[nodiscard]] std::vector<int> example(int cell, int steps) const;

 private:
  using Marks = std::vector<unsigned char>;

  // Layer t + 1 from layer t. The last layer has a single row.
  [[nodiscard]] Marks advance(int t, const Marks& layer) const;

  const Arena& arena_;
  const Table& table_;
  int interval_;
  std::vector<Marks> kept_;  // Every interval_-th layer. Those between are computed again.
  Marks ends_;
};

}  // namespace winmp
