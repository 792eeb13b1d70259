// What a reader of models is, and the table of them all. Detection, --format, the help and the
// playground's list follow from that table.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/json/document.hpp"
#include "formats/load.hpp"

namespace winmp {

// The model that is being loaded.
class ModelText {
 public:
  ModelText(std::string_view text, const ModelSource& source, const Overrides& overrides)
      : text(text), source(source), overrides(overrides) {}

  // Whether it starts with a bracket.
  [[nodiscard]] bool is_bracketed() const;
  // The text as JSON, or as what Python prints. It is parsed once for all readers.
  [[nodiscard]] JsonValue json() const;

  std::string_view text;  // Decoded.
  const ModelSource& source;
  const Overrides& overrides;

 private:
  mutable std::optional<JsonDocument> document_;
};

struct Reader {
  std::string_view name;
  std::string_view title;
  std::vector<std::string_view> extensions;  // Those that such files usually have.
  bool (*recognises)(const ModelText& input);
  // Gives `model` its MDP and its settings.
  void (*read)(const ModelText& input, LoadedModel& model);
};

// In the order in which they are asked whether they recognise a text.
const std::vector<Reader>& reader_table();

}  // namespace winmp
