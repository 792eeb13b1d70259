// The exact value of a given strategy.
#pragma once

#include <span>
#include <vector>

#include "model/limits.hpp"
#include "model/problem.hpp"
#include "model/strategy.hpp"

namespace winmp {

enum class Engine {
  kCompiled,  // Tables derived from Eval, all starts in one pass.
  kPaper,     // Algorithm 1: a hash-map dynamic program from each start.
  kDfs,       // Algorithm 2: every path from each start.
};

struct EvaluationOptions {
  Engine engine = Engine::kCompiled;
  int memory_budget_mib = limits::kMemoryBudgetMib;
};

// The long run of a strategy from its start. Bottom components are weighted by their probability.
struct Evaluation {
  double value = 0;                 // wval
  double global_value = 0;          // gval; not finite if Eval is not, at the long-run means
  std::vector<double> mean_payoff;  // by payoff
  std::vector<double> frequency;    // by pair; 0 for transient and unreachable ones
  std::vector<RequirementCheck> requirements{};  // by requirement of the problem
};

// All functions here poll for a stop, and throw Stopped.
Evaluation evaluate(const Problem& problem, const Strategy& strategy,
                    const EvaluationOptions& options = {});

// The same where Evaluation::frequency is known, so that no chain is solved.
Evaluation evaluate_at(const Problem& problem, const Strategy& strategy,
                       std::span<const double> frequency, const EvaluationOptions& options = {});

// Evaluation::requirements alone.
std::vector<RequirementCheck> check_requirements(const Problem& problem, const Strategy& strategy,
                                                 const EvaluationOptions& options = {});

// The bottom component with the least value, as a strategy of its own.
struct BestComponent {
  Strategy strategy;
  double value = 0;
};
BestComponent best_component(const Problem& problem, const Strategy& strategy,
                             const EvaluationOptions& options = {});

// The start with the least value: a pair of the best bottom component or, if the MDP has an initial
// vertex and the strategy has pairs there, the best of those.
int best_start(const Problem& problem, const Strategy& strategy,
               const EvaluationOptions& options = {});

// Throws Error::Kind::kEval, naming the means, if Eval is not finite on a window that can occur,
// and an input error if a requirement is not.
// Where that would take more than a moment to find out it passes, and a later solve or evaluation
// throws on the windows that it meets.
void check_eval_is_finite(const Problem& problem);

}  // namespace winmp
