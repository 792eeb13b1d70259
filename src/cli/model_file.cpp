#include "cli/model_file.hpp"

#include <unistd.h>

#include <iostream>

namespace winmp::cli {

LoadedModel ModelFile::load(const Overrides& overrides) const {
  const auto sibling = [](const std::string& name) -> std::optional<std::string> {
    if (access(name.c_str(), F_OK) != 0) return std::nullopt;
    return read_file(name);
  };
  return in_file(path_, [&] {
    return load_model({bytes_, path_ == "-" ? "" : path_, sibling}, overrides);
  });
}

LoadedModel ModelFile::load_and_warn(const Overrides& overrides) const {
  LoadedModel model = load(overrides);
  for (const Warning& warning : model.warnings) {
    std::cerr << "warning: " << api::describe(warning.message, warning.location, path_) << '\n';
  }
  return model;
}

}  // namespace winmp::cli
