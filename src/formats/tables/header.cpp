#include "formats/tables/header.hpp"

#include <algorithm>

#include "formats/text.hpp"
#include "model/number.hpp"

namespace winmp {
namespace {

constexpr int kMostRowsAbove = 50;
constexpr std::size_t kMostBytesAbove = 200'000;

// A doubtful name may also be a payoff's, and so yields to a sure one.
struct RoleNames {
  std::string_view title, sure, doubtful;
};

constexpr std::array<RoleNames, TableHeader::kRoles> kRoleNames{{
    {"state",
     " state from fromstate statefrom currentstate sourcestate startstate idstatefrom vertex ",
     " s st source src current origin start node "},
    {"action", " action actions idaction actionname ", " a at act choice decision control "},
    {"next state",
     " nextstate to tostate stateto statenext newstate targetstate endstate destinationstate "
     "idstateto successor succ s' state' sprime snext nexts nextvertex ",
     " next target dest dst destination end s2 st1 sp ns "},
    {"probability",
     " probability prob proba probabilities transitionprobability transitionprob transprob ",
     " p pr chance likelihood "},
}};

// 2 for a sure name, 1 for a doubtful one.
int claim(const RoleNames& role, const std::string& key) {
  const std::string word = ' ' + key + ' ';
  return role.sure.find(word) != word.npos ? 2 : role.doubtful.find(word) != word.npos ? 1 : 0;
}

TableHeader roles_in(const CsvRows& row) {
  TableHeader header{row};
  std::array<int, TableHeader::kRoles> best{};
  for (std::size_t i = 0; i < row.fields().size(); ++i) {
    const std::string key = column_key(row[i].text);
    for (std::size_t role = 0; role < best.size(); ++role) {
      if (claim(kRoleNames[role], key) <= best[role]) continue;
      best[role] = claim(kRoleNames[role], key);
      header.columns[role] = i;
    }
  }
  return header;
}

// Words between blanks may be a sentence, and so may a comment, which NumPy writes its header as.
bool is_header(const TableHeader& header, bool is_comment) {
  const auto& columns = header.columns;
  if (!columns[TableHeader::kState] || !columns[TableHeader::kNextState]) return false;
  const bool is_spaced = header.row.separator() == ' ';
  return columns[TableHeader::kProbability] ? !(is_spaced && is_comment)
                                            : !is_spaced && !is_comment;
}

}  // namespace

std::string column_key(std::string_view name) {
  std::string key;
  for (const char c : lower_case(name.substr(0, name.find_first_of("([")))) {
    if (is_digit(c) || (c >= 'a' && c <= 'z') || c == '\'' || (c & 0x80) != 0) key += c;
  }
  for (const std::string_view prime : {"’", "′"}) {
    if (key.ends_with(prime)) key.replace(key.size() - prime.size(), prime.size(), "'");
  }
  for (std::size_t at = 0; (at = key.find("\u00A0", at)) != key.npos;) key.erase(at, 2);
  return key;
}

std::optional<TableHeader> find_table_header(std::string_view text) {
  std::size_t at = 0;
  for (int rows = 0; rows < kMostRowsAbove && at < std::min(text.size(), kMostBytesAbove);) {
    const std::string_view line = text.substr(at, text.find('\n', at) - at);
    const std::size_t first = line.find_first_not_of(" \t,;");
    if (first != line.npos) {
      ++rows;
      for (const char separator : kSeparators) {
        // A line that is no header may have a quote that is never closed.
        try {
          CsvRows row(text.substr(0, at + kMostBytesAbove), separator, at);
          if (line.find(separator) == line.npos || !row.next()) continue;
          if (!is_header(roles_in(row), line[first] == '#')) continue;
          CsvRows whole(text, separator, at);
          whole.next();
          return roles_in(whole);
        } catch (const Error&) {
          continue;
        }
      }
    }
    at += line.size() + 1;
  }
  return std::nullopt;
}

void refuse_rival_columns(const TableHeader& header) {
  const CsvRows& row = header.row;
  for (std::size_t role = 0; role < kRoleNames.size(); ++role) {
    if (!header.columns[role]) continue;
    const RoleNames& names = kRoleNames[role];
    const std::size_t own = *header.columns[role];
    const int best = claim(names, column_key(row[own].text));
    for (std::size_t i = own + 1; i < row.fields().size(); ++i) {
      if (claim(names, column_key(row[i].text)) < best) continue;
      row.fail(row[i], "Either of the columns " + quote(row[own].text) + " and " +
                           quote(row[i].text) + " could hold the " + std::string(names.title) +
                           ". Rename the one that does not.");
    }
  }
}

}  // namespace winmp
