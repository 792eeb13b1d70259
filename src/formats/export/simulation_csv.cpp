#include "formats/export/simulation_csv.hpp"

#include "formats/tables/csv.hpp"
#include "policy/watched_windows.hpp"

namespace winmp {

std::string simulation_csv(const Problem& problem, const AnyStrategy& strategy, std::uint64_t seed,
                           std::int64_t length) {
  const Mdp& mdp = problem.mdp;
  std::string text = "step,vertex,memory,action";
  for (const char* prefix : {"pay_", "mean_"}) {
    for (const Payoff& payoff : mdp.payoffs) text += ',' + csv_text(prefix + payoff.name);
  }
  text += ",eval";
  for (const Requirement& requirement : problem.requirements) {
    const bool is_always = requirement.kind == Requirement::Kind::kAlways;
    text += ',' + csv_text((is_always ? "breaks " : "") + requirement.text);
  }
  Run run(mdp, strategy);
  Random random(seed);
  WatchedWindows windows(problem);
  for (std::int64_t number = 1; number <= length; ++number) {
    const RunStep step = run.take(run.draw(random));
    text += '\n' + std::to_string(number) + ',' + csv_text(mdp.vertices[step.from.vertex].id) +
            ',' + std::to_string(step.from.memory) + ',' + csv_text(mdp.actions[step.choice]);
    for (const Payoff& payoff : mdp.payoffs)
      text += ',' + format_double(payoff.value(step.pay_row));
    const std::optional<WatchedWindows::Window> window = windows.push(step);
    if (!window) {
      text.append(mdp.payoffs.size() + 1 + problem.requirements.size(), ',');
      continue;
    }
    for (const double mean : window->means) text += ',' + format_double(mean);
    text += ',' + format_double(window->eval + 0.0);
    for (const double measure : window->requirements) text += ',' + format_double(measure + 0.0);
  }
  return text + '\n';
}

}  // namespace winmp
