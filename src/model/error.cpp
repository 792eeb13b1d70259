#include "model/error.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace winmp {
namespace {

constexpr std::size_t kLongestQuote = 60;

// Edits that turn one text into the other, ignoring case. Swapping neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char x, unsigned char y) {
    return std::tolower(x) == std::tolower(y);
  };
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool starts_character = (byte & 0xC0) != 0x80;
    if (i >= kLongestQuote && starts_character) return quoted + "...\"";
    if (byte < 0x20 || byte == 0x7F) {
      constexpr std::string_view kHex = "0123456789abcdef";
      quoted += byte == '\n' ? "\\n" : std::string("\\u00") + kHex[byte >> 4] + kHex[byte & 15];
    } else {
      quoted += text[i];
    }
  }
  return quoted + '"';
}

std::string suggest(std::string_view name, const std::vector<std::string>& known) {
  if (known.empty()) return "None is defined.";
  const std::string* nearest = nullptr;
  std::size_t least = 1 + (name.size() + 1) / 3;
  for (std::size_t i = 0; i < std::min<std::size_t>(known.size(), 100'000); ++i) {
    if (name.size() > kLongestQuote || known[i].size() >= name.size() + least) continue;
    if (const std::size_t distance = edit_distance(name, known[i]); distance < least) {
      least = distance;
      nearest = &known[i];
    }
  }
  if (nearest != nullptr) return "Did you mean " + quote(*nearest) + "?";
  constexpr std::size_t kListed = 14;
  std::string list = "Use one of ";
  for (std::size_t i = 0; i < std::min(known.size(), kListed); ++i) {
    list += (i > 0 ? ", " : "") + quote(known[i]);
  }
  return list + (known.size() > kListed ? ", ..." : ".");
}

}  // namespace winmp
