// A model file, read once and loaded under any settings.
#pragma once

#include <string>

#include "cli/io/files.hpp"
#include "formats/load.hpp"

namespace winmp::cli {

// On standard error.
void warn(const std::vector<Warning>& warnings, const std::string& path);

class ModelFile {
 public:
  explicit ModelFile(std::string path) : path_(std::move(path)), bytes_(read_file(path_)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] LoadedModel load(const Overrides& overrides,
                                 const std::function<void(int vertices)>& progress = {}) const;
  // The same, with its progress and its warnings on standard error.
  [[nodiscard]] LoadedModel load_and_warn(const Overrides& overrides) const;

  // Calls `action`, which needs the model's Eval and window, and places its errors in the file.
  template <class Action>
  auto with(const LoadedModel& model, const Action& action) const {
    in_file(path_, [&] { require_objective(model); });
    try {
      return action();
    } catch (const Error& error) {
      if (error.kind != Error::Kind::kEval) throw;
      throw input_error(api::describe(error.what(), model.eval_location, path_));
    }
  }

 private:
  std::string path_;
  std::string bytes_;
};

}  // namespace winmp::cli
