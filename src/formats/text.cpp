#include "formats/text.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

namespace winmp {
namespace {

bool continues(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

void append_utf8(std::string& text, char32_t code) {
  const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  text += static_cast<char>(tail == 0 ? code : (0xFF80 >> tail) | (code >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

bool is_character(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }

// The length of the multi-byte UTF-8 character that `bytes` starts with, or 0 if there is none.
std::size_t character_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
  if (lead < 0xC2 || lead > 0xF4 || length > bytes.size()) return 0;
  char32_t code = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (!continues(bytes[i])) return 0;
    code = code << 6 | (bytes[i] & 0x3F);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  return is_character(code) && !overlong ? length : 0;
}

// The length of the longest beginning of `bytes` that is UTF-8.
std::size_t utf8_length(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    const std::size_t length =
        static_cast<unsigned char>(bytes[at]) < 0x80 ? 1 : character_length(bytes.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

// Bytes that are not UTF-8 are Windows-1252, so a file that two editors have saved reads well too.
std::string from_bytes(std::string_view bytes) {
  constexpr std::u32string_view kWindows = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  std::string text;
  text.reserve(bytes.size());
  for (;;) {
    const std::size_t length = utf8_length(bytes);
    text += bytes.substr(0, length);
    if (length == bytes.size()) return text;
    const auto byte = static_cast<unsigned char>(bytes[length]);
    append_utf8(text, byte < 0xA0 ? kWindows[byte - 0x80] : byte);
    bytes.remove_prefix(length + 1);
  }
}

// UTF-16 or UTF-32, by the `width` of a unit.
std::string from_units(std::string_view bytes, std::size_t width, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    if (at + width > bytes.size()) {
      throw input_error("The file is cut short inside a character. Save or copy it again.");
    }
    char32_t code = 0;
    for (std::size_t i = 0; i < width; ++i) {
      code = code << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
    }
    return code;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    char32_t code = unit(at);
    if (code >> 10 == 0x36 && unit(at + width) >> 10 == 0x37) {
      at += width;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    append_utf8(text, is_character(code) ? code : 0);
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_units(bytes, 4, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_units(bytes, 4, true);
  if (bytes.size() < 2) return from_bytes(bytes);
  // Every format starts with an ASCII character, so without a mark a zero byte tells the order.
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return from_units(bytes, 2, false);
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return from_units(bytes, 2, true);
  return from_bytes(bytes);
}

}  // namespace

void check_file_size(std::size_t bytes) {
  if (bytes <= kLargestFile) return;
  throw limit_error("The file is larger than " + std::to_string(kLargestFile >> 20) +
                    " MiB, which is the limit. Use a smaller model.");
}

std::string decode_text(std::string_view bytes) {
  check_file_size(bytes.size());
  std::string text = to_utf8(bytes);
  std::size_t from = 0;
  while (text.compare(from, 3, "\xEF\xBB\xBF") == 0) from += 3;
  std::size_t size = 0;
  for (; from < text.size(); ++from) {
    const char c = text[from];
    if (c == 0) {
      throw input_error("This is not a text file. Unpack it, or save it as plain text in UTF-8.");
    }
    if (c != '\r' || text[from + 1] != '\n') text[size++] = c == '\r' ? '\n' : c;
  }
  // DOS tools end a file with Ctrl-Z.
  text.resize(size > 0 && text[size - 1] == '\x1A' ? size - 1 : size);
  return text;
}

std::optional<std::string> encoding_doubt(std::string_view bytes) {
  if (bytes.find('\0') != bytes.npos || utf8_length(bytes) == bytes.size()) return {};
  return "The file is not UTF-8, so it was read as Windows-1252. If it is in another encoding, "
         "save it as UTF-8.";
}

std::size_t blank_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) {
    const std::size_t end = text.find("*/", 2);
    return end == text.npos ? 0 : end + 2;
  }
  // Text copied from a web page or a PDF has no-break and zero-width spaces.
  if (text.starts_with("\u00A0")) return 2;
  if (text.starts_with("\u200B") || text.starts_with("\uFEFF")) return 3;
  std::size_t length = 0;
  while (length < text.size() &&
         (text[length] == ' ' || (text[length] >= '\t' && text[length] <= '\r')))
    ++length;
  return length;
}

double with_all_digits(std::string_view text, const Number& rounded) {
  // A Number holds so short a decimal whole, and divides it by an exact power of ten.
  const bool is_short = text.size() <= 12 && std::abs(rounded.exponent) <= 22;
  if (is_short || text.find('/') != text.npos) return rounded.to_double();
  return std::strtod(std::string(text).c_str(), nullptr);
}

bool spells_minus_infinity(std::string_view text) {
  if (text.size() < 4 || is_digit(text[1]) || text[0] != '-') return false;
  const std::string word = lower_case(text.substr(1));
  return word == "inf" || word == "infinity" || word == "∞" || word == "np.inf";
}

std::string brief(double value, int digits) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.*g", digits, value == 0 ? 0.0 : value);
  return text.data();
}

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

int utf16_length(std::string_view text) {
  int length = 0;
  for (const char c : text) length += !continues(c) + (static_cast<unsigned char>(c) >= 0xF0);
  return length;
}

Location locate(std::string_view text, std::size_t offset, std::size_t length) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view stretch = text.substr(before.size(), length);
  return {1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          1 + utf16_length(before.substr(before.rfind('\n') + 1)),
          utf16_length(stretch.substr(0, stretch.find('\n')))};
}

}  // namespace winmp
