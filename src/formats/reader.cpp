#include "formats/reader.hpp"

#include "model/number.hpp"

namespace winmp {

// Each is defined in the file of its format.
Reader arrays_reader(), gymnasium_reader(), json_reader(), table_reader(), prism_reader(),
    drn_reader(), explicit_reader();

const std::vector<Reader>& reader_table() {
  static const std::vector<Reader> table{
      arrays_reader(), gymnasium_reader(), json_reader(),     table_reader(),
      prism_reader(),  drn_reader(),       explicit_reader(),
  };
  return table;
}

bool ModelText::is_bracketed() const {
  const std::string_view rest = text.substr(skip_json_space(text, 0));
  return rest.starts_with('{') || rest.starts_with('[');
}

JsonValue ModelText::json() const {
  if (!document_) {
    // Other keys in single quotes are a slip in a JSON model, which gets its own message.
    const std::string_view key = text.substr(skip_json_space(text, skip_json_space(text, 0) + 1));
    const bool is_python = (!key.empty() && is_digit(key[0])) || key.starts_with('(') ||
                           key.starts_with("np.") || key.starts_with("'P'") ||
                           key.starts_with("'R'") ||
                           (key.size() > 1 && key[0] == '\'' && is_digit(key[1]));
    document_.emplace(text, is_python ? JsonDialect::kPython : JsonDialect::kJson);
  }
  return document_->root();
}

}  // namespace winmp
