#include "search/shared/standing.hpp"

#include <utility>

#include "model/random.hpp"
#include "search/registry.hpp"
#include "search/shared/searched_regions.hpp"

namespace winmp {

void Standing::offer(const Candidate& candidate, const std::string& finder) {
  if (choice_of(options.method).keeps_to_memory && !problem.allows(candidate.strategy)) return;
  const double before = best.value;
  best.improve(candidate);
  if (best.value < before) found_by = finder;
}

void Standing::set_ideal(Candidate candidate, bool optimal) {
  constexpr std::size_t kMostMoves = 200'000;  // Every task that starts from it carries a copy.
  ideal_is_optimal = optimal;
  if (candidate.strategy.moves.size() <= kMostMoves) ideal = std::move(candidate);
}

bool Standing::solved() const { return meets_bound(best.value, lower_bound, tolerance::kSolved); }

std::vector<int> Standing::levels() const {
  std::vector<int> all;
  const int top = most_memory(problem, region);
  for (int level = 1; level <= top; level += level < 8 ? 1 : level / 8 * 2) all.push_back(level);
  return all;
}

std::uint64_t Standing::seed(std::initializer_list<int> parts) const {
  std::uint64_t hash = mix(options.seed, index);
  for (const int part : parts) hash = mix(hash, part);
  return hash;
}

}  // namespace winmp
