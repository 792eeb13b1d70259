// Numbers as spreadsheets show them: with a decimal point or comma, marks between thousands, a
// per cent or currency sign, or brackets for a minus.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace winmp {

// "1,200" alone could be either of two numbers. The other cells of a file tell which.
class CellNumbers {
 public:
  // With this separator between the file's fields.
  explicit CellNumbers(char separator) : separator_(separator) {}

  // Takes note of the cell's decimal mark. False if it is no number.
  bool observe(std::string_view cell);

  // The cell as Number::parse reads it, or nothing if it is no number. Throws, without a location,
  // if the cells that were observed leave it ambiguous.
  [[nodiscard]] std::optional<std::string> plain(std::string_view cell) const;

 private:
  char separator_;
  bool has_points_ = false;
  bool has_commas_ = false;
};

}  // namespace winmp
