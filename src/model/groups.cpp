#include "model/groups.hpp"

#include <algorithm>
#include <numeric>

namespace winmp {

Groups group_by(const std::vector<int>& group, int group_count) {
  Groups groups;
  groups.first_item.assign(group_count + 1, 0);
  for (const int g : group) {
    if (g >= 0) ++groups.first_item[g];
  }
  std::partial_sum(groups.first_item.begin(), groups.first_item.end(), groups.first_item.begin());
  groups.items.resize(groups.first_item.back());
  for (int item = static_cast<int>(group.size()) - 1; item >= 0; --item) {
    if (group[item] >= 0) groups.items[--groups.first_item[group[item]]] = item;
  }
  return groups;
}

std::vector<int> row_of_entries(const std::vector<int>& first_entry) {
  std::vector<int> rows(first_entry.back());
  for (int row = 0; row + 1 < std::ssize(first_entry); ++row) {
    std::fill(rows.begin() + first_entry[row], rows.begin() + first_entry[row + 1], row);
  }
  return rows;
}

int position_in(const std::vector<int>& ascending, int value) {
  return static_cast<int>(std::lower_bound(ascending.begin(), ascending.end(), value) -
                          ascending.begin());
}

}  // namespace winmp
