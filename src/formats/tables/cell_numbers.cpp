#include "formats/tables/cell_numbers.hpp"

#include <algorithm>
#include <array>

#include "formats/text.hpp"
#include "model/number.hpp"

namespace winmp {
namespace {

constexpr std::array<std::string_view, 5> kCurrencies{"$", "€", "£", "¥", "₹"};
constexpr std::array<std::string_view, 6> kGroupMarks{" ", "\u00A0", "\u202F", "\u2009", "'", "’"};

// A cell without its decorations.
struct Bare {
  std::string digits;  // With points, commas, and "_" for any other mark between thousands.
  bool negative = false;
  bool per_cent = false;
};

Bare undecorated(std::string_view cell) {
  Bare bare;
  const auto take = [&](std::string_view mark, bool at_start, bool at_end) {
    if (at_start && cell.starts_with(mark)) {
      cell.remove_prefix(mark.size());
    } else if (at_end && cell.ends_with(mark)) {
      cell.remove_suffix(mark.size());
    } else {
      return false;
    }
    return true;
  };
  const auto take_units = [&] {
    for (const std::string_view sign : kCurrencies) take(sign, true, true);
    for (const std::string_view blank : kGroupMarks) take(blank, true, true);
  };
  take_units();
  bare.negative = cell.starts_with('(') && take(")", false, true) && take("(", true, false);
  bare.per_cent = take("%", false, true);
  if (!bare.negative)
    bare.negative = take("-", true, true) || take("−", true, false) || take("–", true, false);
  take_units();
  while (!cell.empty()) {
    const bool groups = !is_digit(cell[0]) &&
                        std::any_of(kGroupMarks.begin(), kGroupMarks.end(),
                                    [&](std::string_view mark) { return take(mark, true, false); });
    bare.digits += groups ? '_' : cell[0];
    if (!groups) cell.remove_prefix(1);
  }
  return bare;
}

// The number if `decimal` is the decimal mark, and any other mark stands between thousands.
std::optional<std::string> reading(const Bare& bare, char decimal) {
  const std::string& digits = bare.digits;
  const std::size_t whole_end =
      std::min(digits.find_first_of({decimal, 'e', 'E', '/'}), digits.size());
  std::string text = bare.negative ? "-" : "";
  const std::size_t first_mark = digits.find_first_of("_.,");
  const bool is_grouped = first_mark < whole_end;
  if (is_grouped && (first_mark == 0 || first_mark > 3 || digits[0] == '0')) return std::nullopt;
  for (std::size_t i = 0; i < whole_end; ++i) {
    const bool is_due = is_grouped && (whole_end - i) % 4 == 0;
    if (is_due != (is_grouped && digits[i] == digits[first_mark])) return std::nullopt;
    if (!is_due) text += digits[i];
  }
  for (const char c : digits.substr(whole_end)) {
    if (c != decimal && (c == '.' || c == ',')) return std::nullopt;
    text += c == decimal ? '.' : c;
  }
  if (bare.per_cent) text += "e-2";
  return Number::parse(text) ? std::optional(text) : std::nullopt;
}

bool is_whole(std::string_view cell) {
  return !cell.empty() && cell.size() < 19 && std::all_of(cell.begin(), cell.end(), is_digit);
}

// Digits around a point that cannot stand between thousands. Most cells are like this, or whole.
bool is_plain_decimal(std::string_view cell) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::size_t point = cell.find('.');
  return point != cell.npos && is_whole(cell.substr(0, point)) &&
         is_whole(cell.substr(point + 1)) && (cell.size() - point != 4 || cell[0] == '0');
}

}  // namespace

bool CellNumbers::observe(std::string_view cell) {
  if (is_whole(cell) || spells_minus_infinity(cell)) return true;
  if (is_plain_decimal(cell)) return has_points_ = true;
  const Bare bare = undecorated(cell);
  const bool with_point = reading(bare, '.').has_value();
  const bool with_comma = reading(bare, ',').has_value();
  has_points_ = has_points_ || (with_point && !with_comma);
  has_commas_ = has_commas_ || (with_comma && !with_point);
  return with_point || with_comma;
}

std::optional<std::string> CellNumbers::plain(std::string_view cell) const {
  if (is_whole(cell) || is_plain_decimal(cell)) return std::string(cell);
  const Bare bare = undecorated(cell);
  std::optional<std::string> with_point = reading(bare, '.');
  if (with_point && has_points_ && !has_commas_) return with_point;
  std::optional<std::string> with_comma = reading(bare, ',');
  if (!with_point || !with_comma || with_point == with_comma)
    return with_point ? with_point : with_comma;
  if (has_commas_ && !has_points_) return with_comma;
  // Only spreadsheets that write decimal commas separate by semicolons.
  if (!has_commas_ && separator_ != ';' && cell.find(',') == cell.npos) return with_point;
  throw input_error(quote(cell) + " may be " + *with_point + " or " + *with_comma +
                    ", and the other cells do not tell which. Write it without a mark between "
                    "thousands, or with more or fewer than three decimals.");
}

}  // namespace winmp
