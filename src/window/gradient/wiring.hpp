// Which rows of a dense table's layer feed which rows of the next, in the kernel's terms.
//
// In a periodic arena, windows that start in different phases never meet. So a pass takes a few
// consecutive phases at a time, a strip, whose layers are small enough to stay in the cache.
#pragma once

#include <span>
#include <vector>

#include "window/gradient/kernel.hpp"
#include "window/gradient/pair_graph.hpp"

namespace winmp {

class Wiring {
 public:
  // The blocks of one height, in the order of their phases.
  struct Bundle {
    int height = 1;
    std::vector<kernel::Block> blocks{{0, 0, 0}};
    std::vector<std::size_t> first_block{1};  // by phase, and one past the end
    std::vector<std::ptrdiff_t> sources{};
    std::vector<int> move{};  // by slot

    [[nodiscard]] std::span<const kernel::Block> of(Range phases) const {
      return {blocks.data() + first_block[phases.first], blocks.data() + first_block[phases.last]};
    }
  };

  // For a strongly connected arena, with a shift by outcome and the cells from one row of F to the
  // next, and of V. A strip gets about `wanted_rows`.
  Wiring(const Arena& arena, const PairGraph& graph, const std::vector<int>& shift,
         std::ptrdiff_t mass_stride, std::ptrdiff_t future_stride, double wanted_rows);

  [[nodiscard]] Range strips() const { return {0, (period_ + strip_phases_ - 1) / strip_phases_}; }
  // Where the windows of a strip are after t steps. Phases are counted on past the period.
  [[nodiscard]] Range phases(int strip, int t) const {
    const int first = (strip * strip_phases_ + t) % period_;
    return {first, first + std::min(strip_phases_, period_ - strip * strip_phases_)};
  }
  // Rows are pairs in the order of their phases, and are also counted on, from phase -1.
  [[nodiscard]] int first_row(int phase) const { return first_row_[phase + 1]; }
  [[nodiscard]] std::span<const int> pairs(Range phases) const {
    return {pair_.data() + first_row(phases.first), pair_.data() + first_row(phases.last)};
  }
  [[nodiscard]] int most_rows() const { return most_rows_; }

  [[nodiscard]] const std::vector<Bundle>& forwards() const { return forwards_; }
  [[nodiscard]] const std::vector<Bundle>& backwards() const { return backwards_; }

 private:
  int period_ = 1;
  int strip_phases_ = 1;
  int most_rows_ = 0;
  std::vector<int> first_row_{0};
  std::vector<int> pair_;  // by row
  std::vector<Bundle> forwards_;
  std::vector<Bundle> backwards_;
};

}  // namespace winmp
