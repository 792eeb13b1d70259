#include "formats/tables/csv.hpp"

#include <array>

#include "formats/text.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostFields = 20'000;
constexpr std::string_view kFormulaStarts = "=+-@\t\r";

// Spreadsheets and web pages leave no-break and zero-width spaces behind.
constexpr std::array<std::string_view, 6> kBlanks{" ",      "\t",     "\u00A0",
                                                  "\u202F", "\u200B", "\uFEFF"};

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t before = 0; before != text.size();) {
    if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) break;
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      while (text.starts_with(blank)) text.remove_prefix(blank.size());
      while (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

}  // namespace

void CsvRows::skip_blanks() {
  while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && separator_ != '\t')))
    ++at_;
}

CsvRows::Field CsvRows::read_field() {
  skip_blanks();
  Field field{{}, at_, 1};
  if (at_ < text_.size() && text_[at_] == '"') {
    for (bool doubled = true; doubled;) {
      const std::size_t close = text_.find('"', ++at_);
      if (close == text_.npos)
        fail(field,
             "This quote is never closed. Close it, or check that the file is not cut short.");
      doubled = close + 1 < text_.size() && text_[close + 1] == '"';
      field.text += text_.substr(at_, close - at_ + (doubled ? 1 : 0));
      at_ = close + 1;
    }
  }
  const std::size_t rest = at_;
  while (at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n') ++at_;
  field.text += text_.substr(rest, at_ - rest);
  if (const std::string_view core = trimmed(field.text); core.size() < field.text.size())
    field.text = std::string(core);
  field.length = at_ - field.offset;
  return field;
}

bool CsvRows::next() {
  while (at_ < text_.size()) {
    fields_.clear();
    do {
      fields_.push_back(read_field());
      if (fields_.size() > kMostFields) {
        throw limit_error("This row has more than " + std::to_string(kMostFields) +
                              " fields, which is the limit. Check its separators.",
                          locate(fields_[0]));
      }
    } while (at_ < text_.size() && text_[at_++] != '\n');
    missing_.offset = fields_.back().offset + fields_.back().length;
    while (!fields_.empty() && fields_.back().text.empty()) fields_.pop_back();
    if (!fields_.empty()) return true;
  }
  return false;
}

Location CsvRows::locate(const Field& field) const {
  return winmp::locate(text_, field.offset, field.length);
}

std::string csv_text(std::string_view text) {
  std::string field = text.find_first_of(kFormulaStarts) == 0 ? "\"'" : "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

std::string without_apostrophe(const std::string& text) {
  const bool is_guarded =
      text.size() > 1 && text[0] == '\'' && kFormulaStarts.find(text[1]) != text.npos;
  return text.substr(is_guarded ? 1 : 0);
}

}  // namespace winmp
