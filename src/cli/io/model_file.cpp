#include "cli/io/model_file.hpp"

#include <unistd.h>

#include <iostream>

#include "cli/io/progress_bar.hpp"

namespace winmp::cli {

void warn(const std::vector<Warning>& warnings, const std::string& path) {
  for (const Warning& warning : warnings)
    std::cerr << "warning: " << api::describe(warning.message, warning.location, path) << '\n';
}

LoadedModel ModelFile::load(const Overrides& overrides,
                            const std::function<void(int vertices)>& progress) const {
  const auto sibling = [](const std::string& name) -> std::optional<std::string> {
    if (access(name.c_str(), F_OK) != 0) return std::nullopt;
    return read_file(name);
  };
  return in_file(path_, [&] {
    return load_model({bytes_, path_ == "-" ? "" : path_, sibling, progress}, overrides);
  });
}

LoadedModel ModelFile::load_and_warn(const Overrides& overrides) const {
  LoadedModel model = [&] {
    ProgressBar bar;
    return load(overrides, [&](int vertices) {
      if (vertices > 0) bar.show(0, "loading, " + std::to_string(vertices) + " vertices");
    });
  }();
  warn(model.warnings, path_);
  return model;
}

}  // namespace winmp::cli
