#include "analysis/worst_window.hpp"

#include <cmath>
#include <optional>

#include "analysis/long_run_windows.hpp"
#include "model/groups.hpp"
#include "window/tables/possible_windows.hpp"
#include "window/tolerances.hpp"

namespace winmp {
namespace {

bool is_as_bad(double eval, double worst) {
  return std::abs(worst - eval) <= tolerance::kSameEval * std::abs(worst);
}

std::vector<WorstWindow::Step> steps_of(const Strategy& strategy, const std::vector<int>& moves) {
  const std::vector<int> pair_of = row_of_entries(strategy.first_move);
  std::vector<WorstWindow::Step> steps;
  steps.reserve(moves.size());
  for (const int index : moves) {
    const Move& move = strategy.moves[index];
    steps.push_back({strategy.pairs[pair_of[index]].vertex, move.choice, move.pay_row(),
                     strategy.pairs[move.to].vertex});
  }
  return steps;
}

std::optional<WorstWindow> worst_in_table(const Measure& eval, const LongRunWindows& windows) {
  const std::optional<Table> table = whole_table(eval, windows.region(), windows.table_options());
  if (!table) return {};
  const std::vector<double>& value = table->value;
  const PossibleWindows possible(windows.region().arena, *table);
  int worst = -1;
  for (int cell = 0; cell < std::ssize(value); ++cell) {
    if (possible.can_end_in(cell) && (worst < 0 || value[cell] > value[worst])) worst = cell;
  }
  WorstWindow result{value[worst], 0,
                     steps_of(windows.strategy(), possible.example(worst, eval.problem().window))};
  const std::vector<double> probability = windows.probabilities(*table);
  for (std::size_t cell = 0; cell < value.size(); ++cell)
    result.probability += is_as_bad(value[cell], result.eval) ? probability[cell] : 0;
  return result;
}

WorstWindow worst_visited(const Measure& eval, const LongRunWindows& windows) {
  WorstWindow result{.sampled = !windows.are_cycles()};
  std::vector<int> worst;
  double total = 0;
  windows.visit(
      [&](SlidingWindow& window, std::span<const int> moves, double weight) {
        const double value = window.value(eval);
        if (worst.empty() || (value > result.eval && !is_as_bad(result.eval, value))) {
          result.eval = value;
          result.probability = 0;
          worst.assign(moves.begin(), moves.end());
        }
        result.probability += is_as_bad(value, result.eval) ? weight : 0;
        total += weight;
      },
      static_cast<int>(eval.readings().size()));
  result.probability /= total;
  result.steps = steps_of(windows.strategy(), worst);
  return result;
}

}  // namespace

WorstWindow worst_window(const Problem& problem, const Strategy& strategy,
                         std::span<const double> frequency) {
  const LongRunWindows windows(problem, strategy, frequency);
  const Measure eval(problem);
  const std::optional<WorstWindow> exact =
      windows.tabulate([&] { return worst_in_table(eval, windows); });
  return exact ? *exact : worst_visited(eval, windows);
}

}  // namespace winmp
