// Checks the moves that a file lists against the model, and makes a Strategy of them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/strategies/model_names.hpp"

namespace winmp {

struct WrittenMove {
  Pair from, to;
  std::string action;  // Empty unless the vertex has actions.
  double probability = 0;
  std::vector<double> pay{};  // If the file gives it.
  std::size_t offset = 0;     // Of its text.
};

class StrategyBuilder {
 public:
  // `text` is the file, for the places of errors.
  StrategyBuilder(ModelNames& names, std::string_view text) : names_(names), text_(text) {}

  void add(WrittenMove move);

  // The pairs that have moves, in the order of the file.
  [[nodiscard]] std::vector<Pair> pairs() const;

  // The part that `roots` can reach, which starts at the first of them.
  Strategy build(const std::vector<Pair>& roots) &&;

  // As in ["dock", 0].
  [[nodiscard]] std::string name(Pair pair) const;

 private:
  struct Row {
    std::vector<WrittenMove> moves;
    int index = -1;  // In the strategy, once reached.
  };
  using Targets = std::map<std::pair<int, int>, double>;  // by the pair moved to, then by outcome

  [[noreturn]] void fail(const WrittenMove& move, const std::string& message) const;
  [[noreturn]] void fail_probability(const WrittenMove& move, int vertex, double given,
                                     double due) const;
  int reach(Pair pair, const WrittenMove* from);
  void add_pair(const Row& row);
  void add_choice(const Row& row, int choice, const Targets& targets, double sum);

  ModelNames& names_;
  std::string_view text_;
  std::map<std::pair<int, int>, std::size_t> index_;  // (vertex, memory) to its row
  std::vector<Row> rows_;
  std::vector<std::size_t> queue_;  // rows, in the order of the strategy's pairs
  Strategy strategy_;
};

}  // namespace winmp
