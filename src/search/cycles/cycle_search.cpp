#include "search/cycles/cycle_search.hpp"

#include <utility>

#include "search/cycles/detours.hpp"
#include "search/cycles/laps.hpp"

namespace winmp {
namespace {

// Shares of the work. The beams get all of it.
constexpr double kLumpedShare = 0.3;
constexpr double kFirstLapsShare = 0.1;
constexpr double kDetourShare = 0.3;
// Where no one table sees all of Eval, beams are nearly blind and laps are the chief search.
constexpr double kBlindLapsShare = 1;
constexpr double kOnlyLapsShare = 3;

Turn with_share(Turn turn, double share) {
  turn.work *= share;
  return turn;
}

}  // namespace

CycleSearch::CycleSearch(const Problem& problem, Region region, Compiler compiler)
    : problem_(problem), region_(std::move(region)), compiler_(std::move(compiler)) {}

void CycleSearch::search(const Region& region, Aids& aids, const std::vector<int>& visits,
                         Turn turn) {
  const auto laps = [&](double share) {
    if (problem_.decomposition || turn.over()) return;
    if (!aids.rules) aids.rules = std::make_unique<LapRules>(problem_, region);
    Turn own = with_share(turn, share);
    search_laps(region.arena, *aids.rules, own);
  };
  laps(kFirstLapsShare);  // Often enough, and then no table is built.
  if (turn.over()) return;
  if (!aids.guide) {
    std::optional<Plan> plan = compiler_(region);
    aids.guide.emplace(plan ? CycleGuide::of(problem_, region, std::move(*plan)) : std::nullopt);
  }
  const std::optional<CycleGuide>& guide = *aids.guide;
  if (!guide) return laps(kOnlyLapsShare);
  if (guide->plan.tables.size() > 1) laps(kBlindLapsShare);
  search_beams(region.arena, *guide, visits, problem_.window, turn);
}

Candidate CycleSearch::find(const CycleOptions& options) {
  BestCycle best(problem_, region_, options.visits);
  Random random(options.seed);
  const Turn turn{best, options.target, options.work, random};
  try {
    if (!lumping_) lumping_.emplace(Lumping::of(problem_, region_));
    if (const std::optional<Lumping>& lumping = *lumping_) {
      Turn lifted = with_share(turn, kLumpedShare);
      lifted.lift = [&](const Cycle& cycle) { return lumping->lift(region_.arena, cycle); };
      search(lumping->region(), lumped_aids_,
             std::vector<int>(lumping->region().vertex.size(), 2 * problem_.window), lifted);
    }
    search(region_, own_aids_, options.visits, turn);
    if (own_aids_.guide && *own_aids_.guide) {
      Turn local = with_share(turn, kDetourShare);
      search_detours(region_.arena, (*own_aids_.guide)->plan, options.visits, local);
    }
  } catch (const Stopped&) {
    // What was found until then stands.
  }
  return best.candidate();
}

}  // namespace winmp
