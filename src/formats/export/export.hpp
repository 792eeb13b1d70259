// A strategy for people and for other tools: what an exporter is, and the table of them all.
// --format, the help and the playground's list follow from that table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "policy/run.hpp"
#include "settings/loaded_model.hpp"

namespace winmp {

struct Exporter {
  std::string_view name;
  std::string_view title;
  std::vector<std::string_view> extensions;  // The usual one comes first.
  std::string_view media_type;
  bool takes_sliding;
  std::string (*write)(const LoadedModel& model, const AnyStrategy& strategy);
};

const std::vector<Exporter>& exporter_table();

// Throws for an unknown name.
const Exporter& exporter_named(std::string_view name);

// The one whose files end as `path` does, if there is one.
const Exporter* exporter_for_file(std::string_view path);

std::string export_strategy(const Exporter& exporter, const LoadedModel& model,
                            const AnyStrategy& strategy);

}  // namespace winmp
