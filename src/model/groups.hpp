// Items sorted into numbered groups, in compressed rows.
#pragma once

#include <span>
#include <vector>

#include "model/mdp.hpp"

namespace winmp {

struct Groups {
  std::vector<int> first_item;  // by group, and one past the end
  std::vector<int> items;       // Ascending within a group.

  [[nodiscard]] Range groups() const { return {0, static_cast<int>(first_item.size()) - 1}; }
  [[nodiscard]] std::span<const int> operator[](int group) const {
    return {items.data() + first_item[group], items.data() + first_item[group + 1]};
  }
};

// Item i goes to group[i]. Items with a negative group are left out.
Groups group_by(const std::vector<int>& group, int group_count);

// For compressed rows, the row of each entry.
std::vector<int> row_of_entries(const std::vector<int>& first_entry);

// The position of `value` in an ascending list that has it, such as Region::vertex.
int position_in(const std::vector<int>& ascending, int value);

}  // namespace winmp
