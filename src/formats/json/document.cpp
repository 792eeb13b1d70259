#include "formats/json/document.hpp"

#include <algorithm>
#include <climits>
#include <nlohmann/json.hpp>
#include <set>

#include "formats/text.hpp"
#include "settings/option_table.hpp"

namespace winmp {
namespace {

std::string double_quoted(std::string_view single_quoted) {
  std::string text = "\"";
  for (std::size_t i = 1; i + 1 < single_quoted.size(); ++i) {
    const char c = single_quoted[i];
    if (c == '"' || (c == '\\' && single_quoted[i + 1] != '\'')) text += '\\';
    text += c == '\\' ? single_quoted[++i] : c;
  }
  return text + '"';
}

}  // namespace

int JsonValue::count() const {
  if (!is(JsonType::kList) && !is(JsonType::kObject)) return 1;
  int children = 0;
  for (std::uint32_t i = index_ + 1; i < node().next; i = document_->nodes_[i].next) ++children;
  return is(JsonType::kList) ? children : children / 2;
}

std::string_view JsonValue::source() const {
  return document_->text_.substr(node().offset, node().length);
}

Location JsonValue::location() const {
  return locate(document_->text_, node().offset, node().length);
}

Location JsonValue::location(Location inside) const {
  const bool verbatim = is(JsonType::kString) && source().find('\\') == std::string_view::npos;
  if (!verbatim || inside.line == 0) return location();
  return locate(document_->text_, node().offset + inside.column, inside.length);
}

void JsonValue::fail(const std::string& message) const { throw input_error(message, location()); }

void JsonValue::mistyped(const std::string& what, const std::string& wanted) const {
  const std::string found = is(JsonType::kList)     ? "a list"
                            : is(JsonType::kObject) ? "an object"
                            : is(JsonType::kString) ? quote(text(what))
                                                    : std::string(source().substr(0, 40));
  fail("Found " + found + " for " + what + ". Write " + wanted + ".");
}

std::string JsonValue::text(const std::string& what) const {
  const std::string_view raw = source();
  if (is(JsonType::kNumber)) return std::string(raw);
  if (!is(JsonType::kString)) mistyped(what, "a text in double quotes");
  if (raw.find('\\') == raw.npos) return std::string(raw.substr(1, raw.size() - 2));
  const auto unescaped =
      nlohmann::json::parse(raw[0] == '"' ? std::string(raw) : double_quoted(raw), nullptr, false);
  if (!unescaped.is_string()) fail(R"(This string has a bad escape. Write a backslash as \\.)");
  return unescaped.get<std::string>();
}

Number JsonValue::number(const std::string& what) const {
  if (is(JsonType::kNumber) || is(JsonType::kString)) {
    const std::string digits = text(what);
    if (const auto parsed = Number::parse(digits)) return *parsed;
    if (digits.find(',') != digits.npos) mistyped(what, "a decimal point, not a decimal comma");
  }
  mistyped(what, "a finite number, such as 2, -0.5 or \"1/3\"");
}

double JsonValue::real(const std::string& what) const {
  const Number rounded = number(what);
  return with_all_digits(text(what), rounded);
}

std::vector<double> JsonValue::reals(const std::string& what) const {
  std::vector<double> all;
  for (const JsonValue& item : list(what)) all.push_back(item.real(what));
  return all;
}

bool JsonValue::is_minus_infinity() const {
  return (is(JsonType::kNumber) || is(JsonType::kString)) && spells_minus_infinity(text({}));
}

bool JsonValue::truth(const std::string& what) const {
  const std::string word = lower_case(source());
  if (word == "1" || word == "true" || word == "np.true_") return true;
  if (word == "0" || word == "false" || word == "np.false_") return false;
  mistyped(what, "true or false");
}

std::string JsonValue::key() const {
  return is(JsonType::kString) ? text({}) : std::string(source());
}

std::optional<JsonValue> JsonValue::first() const {
  if (node().next == index_ + 1) return std::nullopt;
  const std::uint32_t child = index_ + 1;
  return JsonValue(*document_, is(JsonType::kList) ? child : document_->nodes_[child].next);
}

int JsonValue::whole(const std::string& what, int least, int most) const {
  if (!is(JsonType::kNumber) && !is(JsonType::kString)) mistyped(what, "a whole number");
  return static_cast<int>(blame([&] { return parse_whole(text(what), what, least, most); }));
}

std::vector<JsonValue> JsonValue::children() const {
  std::vector<JsonValue> all;
  for (std::uint32_t i = index_ + 1; i < node().next; i = document_->nodes_[i].next) {
    all.emplace_back(*document_, i);
  }
  return all;
}

std::vector<JsonValue> JsonValue::list(const std::string& what) const {
  if (!is(JsonType::kList)) mistyped(what, "a list, in [ ]");
  return children();
}

std::vector<std::pair<JsonValue, JsonValue>> JsonValue::members(const std::string& what) const {
  if (!is(JsonType::kObject)) mistyped(what, "an object, in { }");
  const std::vector<JsonValue> all = children();
  std::vector<std::pair<JsonValue, JsonValue>> pairs;
  std::set<std::string> seen;
  for (std::size_t i = 0; i < all.size(); i += 2) {
    if (const auto [key, fresh] = seen.insert(all[i].key()); !fresh) {
      all[i].fail("The key " + quote(*key) + " is given twice in " + what + ". Keep only one.");
    }
    pairs.emplace_back(all[i], all[i + 1]);
  }
  return pairs;
}

void JsonValue::allow_keys(const std::vector<std::string>& known, const std::string& what) const {
  for (const auto& [key, value] : members(what)) {
    const std::string name = key.key();
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      key.fail("Unknown key " + quote(name) + " in " + what + ". " + suggest(name, known));
    }
  }
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  if (!is(JsonType::kObject)) return std::nullopt;
  for (std::uint32_t i = index_ + 1; i < node().next;) {
    const JsonValue value(*document_, document_->nodes_[i].next);
    if (JsonValue(*document_, i).key() == key && !value.is(JsonType::kNull)) return value;
    i = value.node().next;
  }
  return std::nullopt;
}

JsonValue JsonValue::require(const std::string& key, const std::string& what) const {
  if (const auto value = find(key)) return *value;
  fail("The key " + quote(key) + " is missing from " + what + ". Add it.");
}

void check_format_version(const JsonValue& object, int newest) {
  const auto version = object.find("version");
  if (version && version->whole("\"version\"", 1, INT_MAX) > newest) {
    version->fail("This file has format version " + version->text({}) +
                  ", from a newer winmp. This one reads up to version " + std::to_string(newest) +
                  ". Update winmp.");
  }
}

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace winmp
