// Separated values as spreadsheets write them: fields in quotes may hold separators and line ends.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/error.hpp"

namespace winmp {

// The separators that are tried, in this order. A blank stands for any run of blanks.
inline constexpr std::string_view kSeparators = "\t;,| ";

class CsvRows {
 public:
  struct Field {
    std::string text;  // Without its quotes, and without blanks around it.
    std::size_t offset = 0, length = 0;
  };

  // Reads decoded `text` from `offset` on.
  CsvRows(std::string_view text, char separator, std::size_t offset = 0)
      : text_(text), separator_(separator), at_(offset) {}

  // Moves to the next row with a field that is not empty. False at the end.
  bool next();

  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  // An empty one at the row's end, if the row is shorter.
  [[nodiscard]] const Field& operator[](std::size_t i) const {
    return i < fields_.size() ? fields_[i] : missing_;
  }
  [[nodiscard]] char separator() const { return separator_; }

  [[nodiscard]] Location locate(const Field& field) const;
  [[noreturn]] void fail(const Field& field, const std::string& message) const {
    throw input_error(message, locate(field));
  }

 private:
  void skip_blanks();
  Field read_field();

  std::string_view text_;
  char separator_;
  std::size_t at_;
  std::vector<Field> fields_;
  Field missing_;
};

// A user's text as one field. An apostrophe goes before what a spreadsheet would run as a formula.
std::string csv_text(std::string_view text);

// What csv_text was given, from the field's text.
std::string without_apostrophe(const std::string& text);

}  // namespace winmp
