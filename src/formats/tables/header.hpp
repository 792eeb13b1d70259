// Finds the header of a transition table: its row, its separator, and the role of each column.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "formats/tables/csv.hpp"

namespace winmp {

struct TableHeader {
  enum Role { kState, kAction, kNextState, kProbability, kRoles };

  CsvRows row;  // It stands at the header.
  std::array<std::optional<std::size_t>, kRoles> columns{};
};

// The first row, near the top, that names a state and a next state.
std::optional<TableHeader> find_table_header(std::string_view text);

// Throws if two columns have as good a claim to one role.
void refuse_rival_columns(const TableHeader& header);

// A column's name in lower case, without blanks, signs or a unit in brackets.
std::string column_key(std::string_view name);

}  // namespace winmp
