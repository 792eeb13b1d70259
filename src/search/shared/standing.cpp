#include "search/shared/standing.hpp"

#include <algorithm>

#include "model/random.hpp"
#include "search/registry.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostIdealMoves = 200'000;  // Every task that starts from it carries a copy.
constexpr std::size_t kLargestPool = 64;

bool keeps_every_always(const Problem& problem, const Candidate& candidate) {
  for (std::size_t i = 0; i < candidate.checks.size(); ++i) {
    if (problem.requirements[i].kind == Requirement::Kind::kAlways && !candidate.checks[i].met)
      return false;
  }
  return true;
}

}  // namespace

Standing::Standing(const SearchedProblem& searched, const Region& region, int index, double share)
    : searched(searched),
      problem(searched.problem()),
      options(searched.options),
      region(region),
      index(index),
      share(share),
      levels(problem, region) {}

void Standing::offer(const Candidate& candidate, const std::string& finder) {
  const bool allowed = problem.allows(candidate.strategy);
  const MethodChoice& method = choice_of(options.method);
  if (!candidate.assessed() || (method.keeps_to_memory && !allowed)) return;
  if (allowed && method.searched_memory) small.improve(candidate);
  if (allowed && searched.shares_averages() && pool.size() < kLargestPool &&
      keeps_every_always(problem, candidate))
    pool.push_back(candidate);
  if (!candidate.beats(best)) return;
  best = candidate;
  found_by = finder;
}

void Standing::set_ideal(const Candidate& candidate) {
  if (candidate.strategy.moves.size() <= kMostIdealMoves) ideal = candidate;
}

void Standing::set_optimum(const Candidate& candidate) {
  optimum = {candidate.value, 1};
  for (const Pair pair : candidate.strategy.pairs) {
    const int own = problem.mdp.vertices[pair.vertex].memory;
    if (own > 0 && pair.memory >= own) return optimum->memory.reset();
    if (own == 0) optimum->memory = std::max(*optimum->memory, pair.memory + 1);
  }
}

std::uint64_t Standing::seed(std::initializer_list<int> more) const {
  std::uint64_t hash = mix(options.seed, index);
  for (const int part : more) hash = mix(hash, part);
  return hash;
}

}  // namespace winmp
