#include "formats/export/export.hpp"

#include "formats/text.hpp"

namespace winmp {

// Each is defined in the file of its format.
Exporter policy_exporter(), python_exporter(), c_exporter(), javascript_exporter(), dot_exporter(),
    csv_exporter(), prism_exporter(), drn_exporter();

const std::vector<Exporter>& exporter_table() {
  static const std::vector<Exporter> table{
      policy_exporter(), python_exporter(), c_exporter(),     javascript_exporter(),
      dot_exporter(),    csv_exporter(),    prism_exporter(), drn_exporter(),
  };
  return table;
}

const Exporter& exporter_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Exporter& exporter : exporter_table()) {
    if (exporter.name == name) return exporter;
    names.emplace_back(exporter.name);
  }
  if (const Exporter* by_ending = exporter_for_file("." + std::string(name))) return *by_ending;
  throw input_error("Unknown export format " + quote(name) + ". " + suggest(name, names));
}

const Exporter* exporter_for_file(std::string_view path) {
  const std::string name = lower_case(path);
  for (const Exporter& exporter : exporter_table()) {
    for (const std::string_view extension : exporter.extensions) {
      if (name.ends_with(extension)) return &exporter;
    }
  }
  return nullptr;
}

std::string export_strategy(const Exporter& exporter, const LoadedModel& model,
                            const AnyStrategy& strategy) {
  if (!strategy.sliding || exporter.takes_sliding) return exporter.write(model, strategy);
  std::string able;
  for (const Exporter& other : exporter_table()) {
    if (other.takes_sliding) able += (able.empty() ? "" : ", ") + std::string(other.name);
  }
  throw input_error("A sliding controller has too many histories to list as " +
                    std::string(exporter.name) + ". Export it as one of: " + able + ".");
}

}  // namespace winmp
