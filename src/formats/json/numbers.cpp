#include "formats/json/numbers.hpp"

#include <cmath>
#include <utility>

#include "formats/text.hpp"
#include "formats/tolerances.hpp"
#include "settings/settings.hpp"

namespace winmp {
namespace {

// A text of digits and commas is a number with a decimal comma, and has its own message.
bool is_expression(const JsonValue& json) {
  if (!json.is(JsonType::kString)) return false;
  const std::string text = json.text({});
  const bool has_comma = text.find(',') != text.npos;
  return !Number::parse(text) && !text.empty() &&
         !(has_comma && text.find_first_not_of("0123456789+-., ") == text.npos);
}

// Whether a minus follows something other than the "e" of an exponent.
bool subtracts(std::string_view text) {
  for (std::size_t i = 1; i < text.size(); ++i) {
    const bool in_exponent = i > 1 && (text[i - 1] | 0x20) == 'e' && is_digit(text[i - 2]);
    if (text[i] == '-' && !in_exponent && text[i - 1] != '^') return true;
  }
  return false;
}

}  // namespace

JsonNumbers::JsonNumbers(LoadedModel& model) : scope_(scope_of(model)), warnings_(model.warnings) {}

double JsonNumbers::evaluate(const JsonValue& json, const std::string& what) {
  const auto [known, fresh] = known_.try_emplace(json.text(what));
  if (!fresh) return known->second;
  try {
    known->second = Expression::parse(known->first, {}, scope_)({});
  } catch (const Error& error) {
    throw Error(error.kind, "In " + what + ": " + error.what(), json.location(error.location));
  }
  if (!std::isfinite(known->second))
    json.fail("Found " + quote(known->first) + " for " + what +
              ", which is not finite. Change it.");
  return known->second;
}

Number JsonNumbers::payoff(const JsonValue& json, const std::string& what) {
  if (json.is_minus_infinity()) {
    json.fail("Found minus infinity for " + what +
              ". Payoffs are finite: to forbid an action, leave the action out.");
  }
  return is_expression(json) ? Number::from_double(evaluate(json, what)) : json.number(what);
}

double JsonNumbers::probability(const JsonValue& json, const std::string& what) {
  if (!is_expression(json)) return json.real(what);
  const double p = evaluate(json, what);
  if (p == 0 || std::abs(p) >= tolerance::kNoiseProbability || !subtracts(json.source())) return p;
  if (!std::exchange(warned_of_noise_, true)) {
    warnings_.push_back({quote(json.text(what)) + " leaves " + brief(p, 1) +
                             ". That is rounding noise, and counts as 0.",
                         json.location()});
  }
  return 0;
}

}  // namespace winmp
