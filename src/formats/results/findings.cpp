#include "formats/results/findings.hpp"

#include <algorithm>
#include <set>

#include "formats/text.hpp"
#include "settings/overrides.hpp"

namespace winmp {

std::optional<Feasibility> feasibility_of(const Problem& problem, const Solution& solution,
                                          const Evaluation& evaluation) {
  if (problem.requirements.empty()) return std::nullopt;
  const std::vector<RequirementCheck>& checks = evaluation.requirements;
  const bool met =
      checks.size() == problem.requirements.size() &&
      std::all_of(checks.begin(), checks.end(), [](const auto& one) { return one.met; });
  return solution.feasibility.value_or(met ? Feasibility::kMet : Feasibility::kUnknown);
}

std::string feasibility_name(Feasibility feasibility) {
  return feasibility == Feasibility::kMet          ? "met"
         : feasibility == Feasibility::kImpossible ? "impossible"
                                                   : "unknown";
}

std::string advice_text(const Solution& solution) {
  const Advice& advice = *solution.advice;
  const bool is_unmet = solution.feasibility == Feasibility::kUnknown;
  const std::string memory = "K = " + std::to_string(advice.memory);
  if (advice.kind == Advice::Kind::kSliding) {
    const std::string known =
        advice.optimum ? "The optimum is " + brief(*advice.optimum) + " and needs " + memory + ". "
                       : "";
    return known + "A sliding controller remembers the whole window, and is worth trying" +
           std::string(is_unmet ? " for the requirements" : "") +
           on_command_line("--method sliding") + ".";
  }
  const std::string remark = on_command_line("--method exact") + ".";
  if (!advice.optimum) return "The requirements can be met with " + memory + remark;
  return "The optimum " + std::string(is_unmet ? "meets the requirements, " : "") + "is " +
         brief(*advice.optimum) + " and needs " + memory + remark;
}

Deadlocks deadlocks_of(const Mdp& mdp, const Strategy& strategy,
                       std::span<const double> frequency) {
  const Arena& arena = mdp.arena;
  if (arena.vertex_count() == 1) return {};
  std::set<int> vertices;
  double share = 0;
  for (std::size_t pair = 0; pair < frequency.size(); ++pair) {
    const int v = strategy.pairs[pair].vertex;
    const Range edges = arena.edges(v);
    const auto stays = [v](int target) { return target == v; };
    if (frequency[pair] > 0 &&
        std::all_of(arena.target.begin() + edges.first, arena.target.begin() + edges.last, stays)) {
      vertices.insert(v);
      share += frequency[pair];
    }
  }
  return {{vertices.begin(), vertices.end()}, std::min(share, 1.0)};
}

}  // namespace winmp
