// Files as people save them, turned into clean text, and places in that text.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "model/error.hpp"
#include "model/number.hpp"

namespace winmp {

inline constexpr std::size_t kLargestFile = std::size_t{256} << 20;

// Throws the limit's error if a file of this many bytes is too large to read.
void check_file_size(std::size_t bytes);

// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
std::string decode_text(std::string_view bytes);

// A sentence for the user, if decode_text has to guess that some bytes are Windows-1252.
std::optional<std::string> encoding_doubt(std::string_view bytes);

// The length of the blanks or the C-style comment that decoded `text` starts with. It is 0 if there
// is none, or if the comment never ends.
std::size_t blank_length(std::string_view text);

// The double nearest to `text`, which Number::parse read as `rounded`.
double with_all_digits(std::string_view text, const Number& rounded);

// As Python, NumPy, R, Matlab or a person writes it.
bool spells_minus_infinity(std::string_view text);

// With at most `digits` significant digits, and without a sign on 0.
std::string brief(double value, int digits = 6);

// `text` with spaces for control characters, which a terminal would obey.
std::string printable(std::string text);

// Of the ASCII letters.
std::string lower_case(std::string_view text);

// As editors count columns.
int utf16_length(std::string_view text);

// The place of `length` bytes at `offset` of decoded text, up to the end of their first line.
Location locate(std::string_view text, std::size_t offset, std::size_t length = 1);

}  // namespace winmp
