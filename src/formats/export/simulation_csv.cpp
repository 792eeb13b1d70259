#include "formats/export/simulation_csv.hpp"

#include "formats/csv_text.hpp"

namespace winmp {

std::string simulation_header(const Mdp& mdp) {
  std::string line = "step,vertex,memory,action";
  for (const char* prefix : {"pay_", "mean_"}) {
    for (const Payoff& payoff : mdp.payoffs) line += ',' + csv_text(prefix + payoff.name);
  }
  return line + ",eval\n";
}

std::string simulation_row(const Mdp& mdp, const Strategy& strategy, std::int64_t number,
                           const SimulatedStep& step) {
  const Pair pair = strategy.pairs[step.pair];
  std::string line = std::to_string(number) + ',' + csv_text(mdp.vertices[pair.vertex].id) + ',' +
                     std::to_string(pair.memory) + ',' + csv_text(mdp.actions[step.move.choice]);
  for (const Payoff& payoff : mdp.payoffs)
    line += ',' + format_double(payoff.value(step.move.choice));
  if (!step.eval) return line + std::string(mdp.payoffs.size() + 1, ',') + '\n';
  for (const double mean : step.means) line += ',' + format_double(mean);
  return line + ',' + format_double(*step.eval) + '\n';
}

}  // namespace winmp
