// The one table of search options. It feeds the "search" key, the flags and their help.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "search/options.hpp"

namespace winmp {

// JavaScript holds every whole number up to this one.
inline constexpr std::int64_t kLargestSeed = (std::int64_t{1} << 53) - 1;

struct SearchOption {
  std::string_view name;  // The JSON key. The flag has "-" for "_".
  std::string_view meaning;
  void (*set)(SearchOptions& options, std::string_view text);
};

std::span<const SearchOption> search_option_table();

// Throws for an unknown name, or a value out of range.
void set_search_option(SearchOptions& options, std::string_view name, std::string_view text);

std::string method_name(Method method);
std::string stop_reason_name(StopReason reason);

// Reads "3", "3.0" or "3e0". Errors call it `what`; above `most` they are of kind kLimit.
std::int64_t parse_whole(std::string_view text, const std::string& what, std::int64_t least,
                         std::int64_t most);

}  // namespace winmp
