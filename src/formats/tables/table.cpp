// Transition tables: a row for each outcome, with columns for its state, action, next state and
// probability. Every other column of numbers is a payoff.
#include <algorithm>
#include <map>

#include "formats/building/import_builder.hpp"
#include "formats/tables/cell_numbers.hpp"
#include "formats/tables/header.hpp"
#include "formats/tables/transitions.hpp"
#include "formats/text.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr int kTableRowsBetweenPolls = 1 << 14;

using Field = CsvRows::Field;

// Names that look the same are the same: a no-break space is a space, and an accent that macOS has
// written apart joins its letter of Latin-1.
std::string as_it_looks(std::string text) {
  for (std::size_t at = 0; (at = text.find("\u00A0", at)) != text.npos;) text.replace(at, 2, " ");
  constexpr std::string_view kMarks = "\x80\x81\x82\x83\x88\x8A\xA7";  // Each after 0xCC.
  // From À to ß, each letter with the number of its mark. The small ones are 32 later.
  constexpr std::string_view kLetters = "AAAAAA CEEEEIIII NOOOOO  UUUUY";
  constexpr std::string_view kAccents = "012345 601240124 301234  01241";
  for (std::size_t at = 1; (at = text.find('\xCC', at)) < text.size() - 1; ++at) {
    const std::size_t mark = kMarks.find(text[at + 1]);
    const char letter = text[at - 1];
    for (std::size_t i = 0; mark != kMarks.npos && i < kLetters.size(); ++i) {
      if (kLetters[i] != (letter & ~0x20) || kAccents[i] != '0' + mark) continue;
      text.replace(at - 1, 3, {'\xC3', static_cast<char>(0x80 + i + (letter & 0x20))});
    }
  }
  return text;
}

// pandas writes the state 3 as 3.0 once its column has held a float, and NumPy as 3.000e+00.
std::string id_in(const Field& field) {
  const std::string& text = field.text;
  const std::size_t mark = text.find_first_of(".,");
  if (mark == text.npos || mark == 0 || !is_digit(text[mark - 1]))
    return without_apostrophe(as_it_looks(text));
  if (text.size() == mark + 2 && text.back() == '0' &&
      text.find_first_not_of("-0123456789") == mark) {
    return text.substr(0, mark);
  }
  const auto number = text.find("e+") == text.npos ? std::nullopt : Number::parse(text);
  return number && number->exponent >= 0 ? format_double(number->to_double()) : as_it_looks(text);
}

class TableReader {
 public:
  TableReader(const TableHeader& header, LoadedModel& model)
      : header_(header), model_(model), rows_(header.row), numbers_(header.row.separator()) {}

  Transitions read() && {
    refuse_rival_columns(header_);
    find_row_names();
    Transitions transitions(survey());
    std::vector<Number> pay(payoffs_.size());
    Transitions::Row row;
    bool has_above = false;
    for (rows_ = header_.row; next_row();) {
      // Merged cells are saved as their first, and empty ones below it.
      const Field& state = cell(TableHeader::kState);
      const Field& action = cell(TableHeader::kAction);
      if (!state.text.empty() || !has_above) row.from = transitions.state(id(state, "state"));
      if (!state.text.empty() || !action.text.empty())
        row.action = transitions.action(id_in(action));
      has_above = true;
      row.to = transitions.state(id(cell(TableHeader::kNextState), "next state"));
      if (header_.columns[TableHeader::kProbability]) {
        const std::string digits = plain(cell(TableHeader::kProbability), "the probability");
        row.probability = with_all_digits(digits, *Number::parse(digits));
      }
      row.offset = rows_[0].offset;
      row.forbidden = false;
      for (std::size_t i = 0; i < payoffs_.size(); ++i) {
        const Field& field = at(payoffs_[i]);
        const bool forbids = spells_minus_infinity(field.text);
        row.forbidden = row.forbidden || forbids;
        pay[i] =
            forbids || field.text.empty() ? Number{} : *Number::parse(plain(field, "a payoff"));
      }
      transitions.add(row, pay);
    }
    return transitions;
  }

 private:
  [[nodiscard]] std::size_t width() const { return header_.row.fields().size(); }
  [[nodiscard]] const Field& at(std::size_t column) const { return rows_[column + shift_]; }
  [[nodiscard]] const Field& cell(TableHeader::Role role) const {
    return header_.columns[role] ? at(*header_.columns[role]) : rows_[rows_.fields().size()];
  }

  // Passes over comments, totals, the rule of a Markdown table, and the header of a file that was
  // appended.
  bool next_row() {
    while (rows_.next()) {
      if (++count_ % kTableRowsBetweenPolls == 0) throw_if_stopped();
      const std::string& to = cell(TableHeader::kNextState).text;
      const std::size_t column = *header_.columns[TableHeader::kNextState];
      const std::size_t from = *header_.columns[TableHeader::kState];
      const bool is_comment = rows_[0].text.starts_with("# ") || rows_[0].text == "```" ||
                              (rows_[0].text.starts_with('#') && to.empty());
      const bool is_rule = to.find("--") != to.npos && to.find_first_not_of("-:") == to.npos;
      const bool is_header = rows_[column].text == header_.row[column].text &&
                             rows_[from].text == header_.row[from].text;
      const std::string key = to.empty() ? column_key(rows_[0].text) : "";
      const bool is_total = key == "total" || key == "sum" || key == "grandtotal";
      if (!is_comment && !is_total && !is_rule && !is_header) return true;
    }
    return false;
  }

  // R and pandas print a row's number before it, and give that column no heading. A decimal comma
  // also makes a row too long, but does not count up.
  void find_row_names() {
    std::optional<std::int64_t> due;
    int rows = 0;
    for (CsvRows rows_below = header_.row; rows < 100 && rows_below.next(); ++rows) {
      if (!due) due = rows_below[0].text == "1" ? 1 : 0;
      if (rows_below.fields().size() != width() + 1 ||
          rows_below[0].text != std::to_string((*due)++))
        return;
    }
    shift_ = rows > 1 ? 1 : 0;
  }

  [[nodiscard]] bool is_index(std::size_t column) const {
    const std::string key = column_key(header_.row[column].text);
    const bool leads = column < *header_.columns[TableHeader::kState];
    return key.starts_with("unnamed") || key == "index" ||
           (leads &&
            (key.empty() || key == "row" || key == "id" || key == "no" || key == "level0"));
  }

  // Goes through the table once, to learn its decimal mark and which columns hold numbers.
  std::vector<PayoffSource> survey() {
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < width(); ++column) {
      const auto& roles = header_.columns;
      if (std::find(roles.begin(), roles.end(), column) == roles.end() && !is_index(column))
        others.push_back(column);
    }
    std::vector<bool> has_number(width()), has_text(width());
    while (next_row()) {
      if (rows_.fields().size() > width() + shift_) {
        rows_.fail(rows_.fields().back(),
                   "This row has more cells than the header. Name its column" +
                       std::string(rows_.separator() == ','
                                       ? ", or put a number with a decimal comma in quotes."
                                       : "."));
      }
      numbers_.observe(cell(TableHeader::kProbability).text);
      for (const std::size_t column : others) {
        if (column + shift_ >= rows_.fields().size()) break;
        const std::string& text = at(column).text;
        if (!text.empty()) (numbers_.observe(text) ? has_number : has_text)[column] = true;
      }
    }
    std::vector<PayoffSource> payoffs;
    for (const std::size_t column : others) {
      const Field& name = header_.row[column];
      if (has_number[column] && name.text.empty())
        header_.row.fail(name,
                         "This column of numbers has no heading. Name the payoff, or remove it.");
      if (has_number[column] || (!has_text[column] && !name.text.empty())) {
        payoffs_.push_back(column);
        payoffs.push_back({name.text});
      } else if (has_text[column]) {
        model_.warnings.push_back({"The column " + quote(name.text) +
                                       " holds no numbers, so it is no payoff and was left out.",
                                   header_.row.locate(name)});
      }
    }
    return payoffs;
  }

  [[nodiscard]] std::string id(const Field& field, const std::string& what) const {
    if (field.text.empty())
      rows_.fail(field, "This row has no " + what + ". Fill it in, or remove the row.");
    return id_in(field);
  }

  [[nodiscard]] std::string plain(const Field& field, const char* what) const {
    try {
      if (std::optional<std::string> digits = numbers_.plain(field.text)) return std::move(*digits);
    } catch (const Error& error) {
      rows_.fail(field, error.what());
    }
    rows_.fail(field, "Found " + (field.text.empty() ? "nothing" : quote(field.text)) + " for " +
                          what + ". Write a finite number, such as 0.5, 1/3 or 25%.");
  }

  const TableHeader& header_;
  LoadedModel& model_;
  CsvRows rows_;
  CellNumbers numbers_;
  std::size_t shift_ = 0;             // 1 if rows start with a cell that has no heading.
  std::vector<std::size_t> payoffs_;  // Their columns.
  int count_ = 0;
};

// A PRISM model or a DRN file may have a header's words in a comment or in a command.
bool is_table(const ModelText& input) {
  const std::string_view text = input.text;
  return find_table_header(text) && text.find("endmodule") == text.npos &&
         text.find("@type") == text.npos;
}

// Of probabilities that do not sum to 1.
std::string likely_cause(const TableHeader& header,
                         const std::vector<const std::string*>& actions) {
  if (!header.columns[TableHeader::kProbability])
    return R"( No column is named "probability", so each row has 1.)";
  if (!header.columns[TableHeader::kAction])
    return R"( No column is named "action", so this is read as a Markov chain.)";
  if (actions.size() == 1 && actions[0]->empty())
    return " No row has an action, so this is read as a Markov chain.";
  std::map<std::string, const std::string*> by_key;
  for (const std::string* action : actions) {
    const auto [other, fresh] = by_key.emplace(column_key(*action), action);
    if (!fresh && !other->first.empty() && action->find_first_of("+-([") == action->npos)
      return " " + quote(*other->second) + " and " + quote(*action) + " count as two actions.";
  }
  return " Look for a row that is missing or stands twice, or for a name that is spelt in two "
         "ways.";
}

void read_table(const ModelText& input, LoadedModel& model) {
  refuse_constants(input);
  const std::optional<TableHeader> header = find_table_header(input.text);
  if (!header) {
    throw input_error(
        "The table has no header. Name its columns state, action, next_state and probability.");
  }
  const Transitions transitions = TableReader(*header, model).read();
  transitions.build_into(input, model, {}, likely_cause(*header, transitions.action_names()));
  apply_overrides(input, model);
}

}  // namespace

Reader table_reader() {
  return {"table", "Transition table, CSV or TSV", {".csv", ".tsv", ".txt"}, is_table, read_table};
}

}  // namespace winmp
