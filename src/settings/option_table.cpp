#include "settings/option_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "model/error.hpp"
#include "model/number.hpp"
#include "search/registry.hpp"

namespace winmp {
namespace {

// In the order of Method.
std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (const MethodChoice& choice : method_choices()) names.emplace_back(choice.name);
  return names;
}

void set_method(SearchOptions& options, std::string_view text) {
  const std::vector<std::string> names = method_names();
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) {
    throw input_error("Unknown method " + quote(text) + ". " + suggest(text, names));
  }
  options.method = static_cast<Method>(found - names.begin());
}

void set_time_limit(SearchOptions& options, std::string_view text) {
  const auto seconds = Number::parse(text);
  if (!seconds || seconds->numerator < 0) {
    throw input_error("Found " + quote(text) + " for the time limit. Write seconds, as in 2.5.");
  }
  options.time_limit = seconds->to_double();
}

int count(std::string_view text, const std::string& what, int least, int most) {
  return static_cast<int>(parse_whole(text, what, least, most));
}

constexpr std::array<SearchOption, 7> kTable{{
    {"method", "How to search (default auto)", set_method},
    {"steps", "Gradient steps in one restart (default 1000)",
     [](SearchOptions& o, std::string_view t) { o.steps = count(t, "steps", 0, 1'000'000'000); }},
    {"restarts", "Random starts (default 0: the method decides)",
     [](SearchOptions& o, std::string_view t) { o.restarts = count(t, "restarts", 0, 1'000'000); }},
    {"seed", "Seed of the random numbers (default 1)",
     [](SearchOptions& o, std::string_view t) {
       o.seed = parse_whole(t, "seed", 0, kLargestSeed);
     }},
    {"threads", "Threads to use (default 0: one for each core)",
     [](SearchOptions& o, std::string_view t) { o.threads = count(t, "threads", 0, 1024); }},
    {"time_limit", "Seconds until the best strategy so far is returned (default 0: none)",
     set_time_limit},
    {"memory_budget", "MiB for all tables together (default 2048)",
     [](SearchOptions& o, std::string_view t) {
       o.memory_budget_mib = count(t, "the memory budget in MiB", 1, 1 << 24);
     }},
}};

}  // namespace

std::span<const SearchOption> search_option_table() { return kTable; }

void set_search_option(SearchOptions& options, std::string_view name, std::string_view text) {
  std::vector<std::string> names;
  for (const SearchOption& option : kTable) {
    if (option.name == name) return option.set(options, text);
    names.emplace_back(option.name);
  }
  throw input_error("Unknown search option " + quote(name) + ". " + suggest(name, names));
}

std::string method_name(Method method) { return std::string(choice_of(method).name); }

std::string stop_reason_name(StopReason reason) {
  constexpr std::array kNames{"optimal", "finished", "time_limit", "cancelled"};
  return kNames.at(static_cast<int>(reason));
}

std::int64_t parse_whole(std::string_view text, const std::string& what, std::int64_t least,
                         std::int64_t most) {
  const auto number = Number::parse(text);
  const double value = number ? number->to_double() : NAN;
  if (value > static_cast<double>(most)) {
    throw limit_error("Found " + quote(text) + " for " + what + ", which is past the limit. Use " +
                      std::to_string(most) + " at most.");
  }
  if (value != std::floor(value) || value < static_cast<double>(least)) {
    throw input_error("Found " + quote(text) + " for " + what + ". Write a whole number from " +
                      std::to_string(least) + " up.");
  }
  return static_cast<std::int64_t>(value);
}

}  // namespace winmp
