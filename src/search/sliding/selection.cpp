#include "search/sliding/selection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/sliding_estimate.hpp"
#include "search/bound/stationary.hpp"
#include "search/shared/memory_states.hpp"
#include "search/sliding/listing.hpp"
#include "search/sliding/parts.hpp"

namespace winmp {
namespace {

// Roughly in nanoseconds.
constexpr double kTrialWork = 1e8;
constexpr double kLongestTrial = 2e10;
constexpr double kListingWork = 2e7;
constexpr double kRepricingWork = 1e8;

constexpr int kMostListedStates = 20'000;
constexpr int kMultiplierRounds = 8;
constexpr int kSelectionStream = 5;  // Sets its random numbers apart from the final estimate's.

class Selection {
 public:
  Selection(const Workspace& space, const SlidingInput& input, double share)
      : space_(space),
        problem_(space.problem),
        region_(space.searched.components[input.component]),
        input_(input),
        share_(share),
        point_(input.relaxed) {}

  SlidingChoice choose() && {
    if (!compile_rules()) return {};
    std::vector<double> multipliers = input_.multipliers;
    std::vector<double> factor(multipliers.size(), 2);
    std::vector<bool> was_met(multipliers.size());
    for (int round = 0; round < kMultiplierRounds; ++round) {
      lagrangian_ = kInfinity;
      checks_.clear();
      try_all(multipliers);
      family_ = next_family_;
      // Each average's multiplier rises while it is missed, and falls while it is met.
      bool changed = false;
      for (std::size_t i = 0; i < checks_.size(); ++i) {
        const Requirement& requirement = problem_.requirements[i];
        const bool met = checks_[i].met;
        if (requirement.kind == Requirement::Kind::kAlways || (met && multipliers[i] == 0))
          continue;
        if (round > 0 && met != was_met[i]) factor[i] = std::sqrt(factor[i]);
        was_met[i] = met;
        const double first =
            input_.scale /
            std::max(std::abs(checks_[i].measured - requirement.limit), checks_[i].error) / 4;
        multipliers[i] = met                  ? multipliers[i] / factor[i]
                         : multipliers[i] > 0 ? multipliers[i] * factor[i]
                                              : first;
        changed = true;
      }
      if (!changed) break;
    }
    return std::move(best_);
  }

 private:
  bool compile_rules() {
    TableOptions options = space_.optional_tables(1);
    options.uniform = true;
    for (const Requirement& requirement : problem_.requirements) {
      if (requirement.kind != Requirement::Kind::kAlways) continue;
      const std::optional<Table> table = forbidden_windows(problem_, requirement, region_, options);
      if (!table) return false;
      forbidden_.emplace_back(region_.arena, *table);
    }
    return true;
  }

  void try_all(const std::vector<double>& multipliers) {
    multipliers_ = multipliers;
    const Measure measure(problem_, lagrangian(problem_, multipliers));
    std::optional<RelaxedTerms> terms =
        relaxed_terms(measure, region_, space_.optional_tables(1), kStationaryWork);
    const bool relaxes = terms && !terms->terms.empty() && point_.scale > 0;
    if (!terms) terms = separate_terms(measure, region_, space_.optional_bytes());
    if (!terms) return;
    const PartBuilder builder(region_, *terms, forbidden_, input_.scale);
    const Guide small(region_, input_.small.strategy);
    int family = 0;
    const auto wanted = [&] { return ++family == family_ || trials_ < family; };
    if (wanted()) trial(builder.improving(small), family, multipliers.empty());
    if (!relaxes) return;
    Relaxation relaxation(region_.arena, *terms, 1, point_.scale);
    if (point_.multipliers != multipliers || point_.prices.size() != relaxation.size())
      stationary_bound(relaxation, point_.prices,
                       share_ * (trials_ <= 1 ? kStationaryWork : kRepricingWork), {});
    const Guide cautious(region_, cautious_strategy(region_, forbidden_));
    const std::vector<Scores> scores = relaxation.costs_to_go(point_.prices);
    if (wanted()) trial(builder.relaxed(scores, cautious), family, false);
    if (!forbidden_.empty() && wanted()) trial(builder.relaxed(scores, small), family, false);
  }

  // `trusted` says that it is known to be no worse than the best strategy so far.
  void trial(std::optional<SlidingController::Part> part, int family, bool trusted) {
    trials_ = std::max(trials_, family);
    if (!part) return;
    const int usual = input_.small.strategy.pairs[0].vertex;
    const bool has_usual = std::binary_search(part->vertices.begin(), part->vertices.end(), usual);
    SlidingController controller{has_usual ? usual : part->vertices[0], {}};
    controller.parts.push_back(std::move(*part));
    if (least_estimate_work(problem_, controller) > kLongestTrial) return;
    double value = 0;
    double error = 0;
    std::vector<RequirementCheck> checks;
    const int most_states =
        static_cast<int>(std::min<double>(kMostListedStates, kListingWork / problem_.window));
    if (const std::optional<Strategy> moves = listed_moves(problem_.mdp, controller, most_states)) {
      Candidate exact =
          best_bottom(problem_, minimise_memory(*moves), space_.options.memory_budget_mib);
      exact.strategy = minimise_memory(exact.strategy, &exact.frequency.share);
      best_.listed.improve(exact);
      value = exact.value;
      checks = exact.checks;
    } else {
      const Estimate seen = estimate(
          problem_, controller, {mix(space_.options.seed, kSelectionStream), share_ * kTrialWork});
      value = seen.evaluation.value;
      error = seen.error;
      checks = seen.evaluation.requirements;
    }
    note_lagrangian(value, checks, family);
    if (violation_of(problem_, checks) > 0 || !(value < least_)) return;
    least_ = value;
    best_.part = std::move(controller.parts[0]);
    best_.start = controller.start;
    best_.value = value + (trusted ? 0 : error);
  }

  // Later rounds go on with the family that does best at these multipliers.
  void note_lagrangian(double value, const std::vector<RequirementCheck>& checks, int family) {
    for (std::size_t i = 0; i < checks.size(); ++i) {
      const Requirement& requirement = problem_.requirements[i];
      value += multipliers_[i] * (requirement.at_least ? -1 : 1) *
               (checks[i].measured - requirement.limit);
    }
    if (!(value < lagrangian_)) return;
    lagrangian_ = value;
    checks_ = checks;
    next_family_ = family;
  }

  const Workspace& space_;
  const Problem& problem_;
  const Region& region_;
  const SlidingInput& input_;
  double share_;
  RelaxedPoint point_;
  std::vector<Automaton> forbidden_;

  std::vector<double> multipliers_;
  double lagrangian_ = kInfinity;
  std::vector<RequirementCheck> checks_;
  int trials_ = 0;  // The families that have had their first.
  int family_ = 0;
  int next_family_ = 0;

  double least_ = kInfinity;
  SlidingChoice best_;
};

}  // namespace

SlidingChoice choose_sliding(const Workspace& space, const SlidingInput& input, double share) {
  return Selection(space, input, share).choose();
}

}  // namespace winmp
