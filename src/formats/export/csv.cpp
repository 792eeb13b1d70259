// A strategy's moves as a table.
#include "formats/tables/csv.hpp"

#include "formats/export/export.hpp"
#include "policy/steps.hpp"

namespace winmp {
namespace {

std::string write_csv(const LoadedModel& model, const AnyStrategy& any) {
  const Mdp& mdp = model.problem.mdp;
  const Strategy& strategy = any.moves;
  const auto cells = [&](int i) {
    return csv_text(mdp.vertices[strategy.pairs[i].vertex].id) + "," +
           std::to_string(strategy.pairs[i].memory) + ",";
  };
  // Pay has columns only where it takes that to tell outcomes apart.
  std::span<const Payoff> payoffs;
  if (!shared_targets(mdp.arena).empty()) payoffs = model.written_payoffs();
  std::string text = "vertex,memory,action,next_vertex,next_memory,probability";
  for (const Payoff& payoff : payoffs) text += ',' + csv_text("pay_" + payoff.name);
  for (const int i : Range{0, strategy.size()}) {
    for (const Move& move : strategy.moves_of(i)) {
      text += '\n' + cells(i) + csv_text(mdp.actions[move.choice]) + "," + cells(move.to) +
              format_double(move.probability);
      for (const Payoff& payoff : payoffs)
        text += ',' + format_double(payoff.value(move.pay_row()));
    }
  }
  return text + '\n';
}

}  // namespace

Exporter csv_exporter() {
  return {"csv", "Table of moves", {".csv"}, "text/csv", false, write_csv};
}

}  // namespace winmp
