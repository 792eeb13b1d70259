// What a result and a summary both say about a solution, beyond its numbers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "search/options.hpp"
#include "window/evaluate.hpp"

namespace winmp {

// Nothing without requirements. Of a strategy that no search found, it is met or unknown.
std::optional<Feasibility> feasibility_of(const Problem& problem, const Solution& solution,
                                          const Evaluation& evaluation);

std::string feasibility_name(Feasibility feasibility);

// One line, with a remark for the command line. The solution must have advice.
std::string advice_text(const Solution& solution);

// The vertices that no choice leaves, and in which a strategy ends up.
struct Deadlocks {
  std::vector<int> vertices;  // Ascending.
  double share = 0;           // Of the long run.
};

// `frequency` is by pair. A model of one vertex has none.
Deadlocks deadlocks_of(const Mdp& mdp, const Strategy& strategy, std::span<const double> frequency);

}  // namespace winmp
