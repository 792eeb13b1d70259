// Rows of text in columns that line up.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "formats/text.hpp"

namespace winmp {

class TextTable {
 public:
  explicit TextTable(std::vector<std::string> headings) : widths_(headings.size()) {
    add(std::move(headings));
  }

  // With as many cells as there are headings.
  void add(std::vector<std::string> cells) {
    // One long name is not to push all rows apart.
    constexpr int kWidest = 60;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      cells[i] = printable(std::move(cells[i]));
      widths_[i] = std::max(widths_[i], std::min(utf16_length(cells[i]), kWidest));
    }
    rows_.push_back(std::move(cells));
  }

  [[nodiscard]] std::string text() const {
    std::string all;
    for (const std::vector<std::string>& row : rows_) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        all.append("  ").append(row[i]);
        if (i + 1 < row.size()) all.append(std::max(widths_[i] - utf16_length(row[i]), 0), ' ');
      }
      all += '\n';
    }
    return all;
  }

 private:
  std::vector<int> widths_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace winmp
