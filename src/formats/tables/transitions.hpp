// A model as a list of transitions, which is what tables, arrays and Gymnasium's dumps come to.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/building/names.hpp"
#include "formats/reader.hpp"

namespace winmp {

class Transitions {
 public:
  struct Row {
    int from = 0;
    int action = 0;
    int to = 0;
    double probability = 1;
    std::size_t offset = 0;  // Of its text.
    bool forbidden = false;  // It pays minus infinity.
  };

  explicit Transitions(std::vector<PayoffSource> payoffs) : payoffs_(std::move(payoffs)) {}

  // Their numbers, in the order in which they are first named. An action may have no name.
  int state(const std::string& id);
  int action(const std::string& name);
  [[nodiscard]] std::optional<int> find_state(const std::string& id) const;
  [[nodiscard]] const std::vector<const std::string*>& action_names() const {
    return actions_.texts;
  }

  // `pay` has a number for each payoff. The rows of a choice need not be together.
  void add(const Row& row, std::span<const Number> pay);

  // Gives `model` its MDP. An action with a forbidden row, or without any probability, is left out.
  void build_into(const ModelText& input, LoadedModel& model, const std::vector<int>& initial,
                  const std::string& remedy = {}) const;

 private:
  struct Names {
    std::unordered_map<std::string, int> numbers;
    std::vector<const std::string*> texts;

    int number(const std::string& name);
  };

  // The rows by state, and within that by action, both in the order of their first rows.
  [[nodiscard]] std::vector<int> rows_in_order() const;

  std::vector<PayoffSource> payoffs_;
  Names states_, actions_;
  std::vector<Row> rows_;
  std::vector<Number> pay_;  // [row * payoffs + payoff]
};

}  // namespace winmp
