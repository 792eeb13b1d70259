// A file with a strategy of any kind and in any form, parsed once.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/json/document.hpp"
#include "policy/run.hpp"
#include "settings/loaded_model.hpp"
#include "settings/overrides.hpp"
#include "window/evaluate.hpp"

namespace winmp {

class StrategyFile {
 public:
  explicit StrategyFile(std::string_view bytes);
  StrategyFile(const StrategyFile&) = delete;
  StrategyFile& operator=(const StrategyFile&) = delete;

  // Empty unless it is a result.
  [[nodiscard]] ResultSettings settings() const;
  [[nodiscard]] bool has_start() const;
  [[nodiscard]] bool is_sliding() const;

  // The part of the strategy that its start can reach. It starts at the model's initial vertex if
  // there is one, else at its own start, else where is best, or without an Eval at its first pair.
  struct Context {
    const Problem& problem;
    const std::vector<Payoff>& written_payoffs;
    bool has_objective = true;
    EvaluationOptions options{};
  };
  AnyStrategy read(const Context& context, std::vector<Warning>& warnings) const;

 private:
  [[nodiscard]] std::optional<JsonValue> json_strategy() const;

  std::string text_;
  std::optional<JsonDocument> document_;  // Unless it is a table.
};

}  // namespace winmp
