#include "formats/lines.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/text.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostWords = 1'000'000;
constexpr int kLinesBetweenPolls = 10'000;

}  // namespace

Lines::Lines(std::string_view text, std::string_view separators, std::string file)
    : rest_(text), file_(std::move(file)) {
  separate_by(separators);
}

void Lines::separate_by(std::string_view separators) {
  separators_.reset().set(' ').set('\t');
  for (const char c : separators) separators_.set(static_cast<unsigned char>(c));
}

bool Lines::next() {
  const auto separates = [&](char c) { return separators_[static_cast<unsigned char>(c)]; };
  for (words_.clear(); words_.empty() && !rest_.empty();) {
    if (++number_ % kLinesBetweenPolls == 0) throw_if_stopped();
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
    for (std::size_t at = 0; at < line_.size(); ++at) {
      const std::size_t first = at;
      while (at < line_.size() && !separates(line_[at])) ++at;
      if (at == first) continue;
      if (words_.size() == kMostWords)
        fail("This line has more than a million words, which is the limit. Split it.",
             Error::Kind::kLimit);
      words_.emplace_back(line_.data() + first, at - first);
    }
  }
  return !words_.empty();
}

void Lines::fail(const std::string& message, Error::Kind kind) const {
  if (file_.empty()) throw Error(kind, message, {std::max(number_, 1)});
  throw Error(kind, "In " + quote(file_) + ", line " + std::to_string(number_) + ": " + message);
}

std::string_view Lines::word(std::size_t i, std::string_view what) const {
  if (i >= words_.size())
    fail("Expected " + std::string(what) + ". Add it, or check that the file is not cut short.");
  return words_[i];
}

Number Lines::number(std::size_t i, std::string_view what) const {
  const std::optional<Number> found = Number::parse(word(i, what));
  if (found) return *found;
  const std::string_view text = words_[i];
  fail("Found " + quote(text) + " for " + std::string(what) + ". " +
       (text.starts_with('[') ? "Intervals are not supported: choose one value."
        : text.find(',') != text.npos
            ? "Write a decimal point, not a decimal comma."
            : "Write a number such as 0.5 or 1/3; parameters are not supported."));
}

double Lines::probability(std::size_t i) const {
  const Number rounded = number(i, "a probability");
  return with_all_digits(words_[i], rounded);
}

std::int64_t Lines::whole(std::size_t i, std::string_view what, std::int64_t least,
                          std::int64_t most) const {
  const std::string_view text = word(i, what);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most) {
    fail("Found " + quote(text) + " for " + std::string(what) + ". Write a whole number from " +
         std::to_string(least) + " to " + std::to_string(most) + ".");
  }
  return value;
}

}  // namespace winmp
