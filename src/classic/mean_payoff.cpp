// Each round takes the rates under the potential so far as its costs, and finds a correction in
// plain doubles, so that errors are worked off and not piled up.
//
// Value iteration goes first, and for as long as it converges fast. Then policy iteration takes
// over, on an MDP that jumps to a frequent vertex once in `horizon` steps. Such a round does the
// work of that many sweeps, and even a poor policy's bias stays within the horizon, which grows.
#include "classic/mean_payoff.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "chain/components.hpp"
#include "chain/total_reward.hpp"
#include "classic/certificate.hpp"
#include "classic/improvement.hpp"
#include "model/error.hpp"
#include "model/invariant.hpp"
#include "model/side_by_side.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr int kSweepsPerRound = 24;
constexpr double kDamping = 0.75;  // Against periodicity.
constexpr double kFirstHorizon = 100;
constexpr double kHorizonGrowth = 8;
constexpr double kLongestHorizon = 1e40;
constexpr int kMostRounds = 2000;
constexpr int kMostIdleRounds = 50;
constexpr int kFewSwitches = 64;
constexpr int kRoundsPerEvaluation = 8;
constexpr double kSweepsPerSolve = 150;  // What a round of policy iteration costs, roughly.

class MeanPayoff {
 public:
  MeanPayoff(const Arena& arena, const std::vector<double>& cost, const MeanPayoffOptions& options)
      : arena_(arena),
        cost_(cost),
        watch_(options.watch),
        most_work_(options.most_work),
        h_(arena.vertex_count()),
        policy_(arena.first_choice.begin(), arena.first_choice.end() - 1) {}

  MeanPayoffSolution solve() && {
    try {
      solution_.status = iterate();
    } catch (const Stopped&) {
      solution_.status = SolverStatus::kStopped;
    }
    invariant("a bound is not above a value", [&] {
      const GapScale& gain = solution_.best.gain;
      return solution_.best.visits.error > 0 ||
             solution_.lower_bound <= gain.value + tolerance::kSolved * gain.magnitude;
    });
    if (solution_.policy.empty()) solution_.policy = policy_;
    solution_.plain_policy = solution_.policy;
    for (const int v : arena_.vertices()) {
      const double own = rates_[solution_.policy[v]];
      int& c = solution_.plain_policy[v] = arena_.first_choice[v];
      while (rates_[c] > own + tolerance::kTiedRate * solution_.best.gain.magnitude) ++c;
    }
    return std::move(solution_);
  }

 private:
  SolverStatus iterate() {
    check();
    floor_ = solution_.lower_bound;
    int round = 0;
    const int rounds = iteration_cap(kMostRounds);
    for (double before = kInfinity; round < rounds && has_work_left(); ++round) {
      const double spread = sweep();
      check();
      if (!(spread < std::exchange(before, spread) * 0.7) ||
          spread <= tolerance::kOnTarget * std::abs(solution_.lower_bound))
        break;
    }
    evaluate();
    for (int idle = 0; !meets(idle > 0 ? tolerance::kSolved / 4 : tolerance::kOnTarget); ++idle) {
      if (++round > rounds || idle > kMostIdleRounds || !has_work_left()) {
        evaluate();
        return meets(tolerance::kSolved) ? SolverStatus::kConverged : SolverStatus::kCapped;
      }
      const double before = gap();
      // Evaluation costs more than a round, and is of little use while the policy is in flux.
      const int switches = round % kRoundsPerEvaluation == 0 ? correct_and_evaluate() : correct();
      check();
      if (switches <= kFewSwitches) evaluate();
      if (switches > 0 && round < arena_.vertex_count()) idle = std::min(idle, 1);
      if (gap() < before / 2) idle = -1;
      const bool policy_has_settled = switches <= 8 + arena_.vertex_count() / 50;
      if (gap() > before / 8 && (policy_has_settled || round % 2 == 0))
        horizon_ = std::min(horizon_ * kHorizonGrowth, kLongestHorizon);
    }
    return SolverStatus::kConverged;
  }

  void spend(double sweeps) { solution_.work += sweeps * (2.0 * arena_.outcome_count() + 100); }
  [[nodiscard]] bool has_work_left() const { return solution_.work < most_work_; }

  [[nodiscard]] double gap() const { return solution_.best.gain.value - solution_.lower_bound; }
  [[nodiscard]] bool meets(double within) const {
    return solution_.best.gain.meets(solution_.lower_bound, within);
  }

  void check() {
    Rates rates = rates_of(arena_, cost_, h_);
    solution_.lower_bound = std::max(solution_.lower_bound, rates.least);
    rates_ = std::move(rates.cautious);
  }

  // Value iteration. Returns the spread of the greedy choices' rates.
  double sweep() {
    std::vector<double> change(arena_.vertex_count());
    std::vector<double> least(change.size());
    double spread = 0;
    for (int sweeps = iteration_cap(kSweepsPerRound); sweeps > 0; --sweeps) {
      spend(1);
      throw_if_stopped();
      for (const int v : arena_.vertices()) {
        least[v] = kInfinity;
        for (const int c : arena_.choices(v)) {
          double rate = rates_[c];
          for (const int o : arena_.outcomes(c))
            rate += arena_.probability[o] * (change[arena_.target[o]] - change[v]);
          policy_[v] = rate < least[v] ? c : policy_[v];
          least[v] = std::min(least[v], rate);
        }
      }
      const auto [low, high] = std::minmax_element(least.begin(), least.end());
      spread = *high - *low;
      if (spread == 0) break;
      for (const int v : arena_.vertices()) change[v] += kDamping * (least[v] - *low);
    }
    move_potential(h_, change);
    return spread;
  }

  // One round of policy iteration. Returns the number of switches.
  int correct() {
    if (!improvement_) improvement_.emplace(arena_);
    spend(kSweepsPerSolve);
    std::vector<double> excess = rates_;
    for (double& rate : excess) rate -= rates_[policy_[pin_]];
    const Improvement::Aim aim{excess, pin_, 1 / horizon_};
    std::vector<double> own;
    for (const int c : policy_) own.push_back(excess[c]);
    std::swap(own[pin_], own.back());
    // The check that follows decides, however the solver has ended.
    TotalReward until_pin =
        total_reward(improvement_->chain(aim, policy_), own, tolerance::kRoundAccuracy);
    std::vector<double>& change = until_pin.reward;
    std::swap(change[pin_], change.back());
    std::swap(until_pin.time[pin_], until_pin.time.back());
    // The gain is the cost of a tour from the pin over its length.
    double tour_cost = 0;
    double tour_length = 1;
    for (const int o : arena_.outcomes(policy_[pin_])) {
      tour_cost += arena_.probability[o] * change[arena_.target[o]];
      tour_length += arena_.probability[o] * until_pin.time[arena_.target[o]];
    }
    const double gain = tour_cost / tour_length;
    for (const int v : arena_.vertices()) change[v] -= gain * until_pin.time[v];
    for (double& rate : excess) rate -= gain;
    const int switches = improvement_->improve(aim, change, policy_);
    move_potential(h_, change);
    return switches;
  }

  void evaluate() {
    if (policy_ == evaluated_) return;
    evaluated_ = policy_;
    take(best_recurrence(arena_, cost_, evaluated_));
  }

  // Evaluates the policy from before the round.
  int correct_and_evaluate() {
    if (policy_ == evaluated_) return correct();
    evaluated_ = policy_;
    int switches = 0;
    Recurrence found;
    side_by_side([&] { switches = correct(); },
                 [&] { found = best_recurrence(arena_, cost_, evaluated_); });
    take(std::move(found));
    return switches;
  }

  void take(Recurrence found) {
    spend(kSweepsPerSolve);
    found.gain.floor = floor_;
    const std::vector<double>& share = found.visits.share;
    pin_ = found.vertices[std::max_element(share.begin(), share.end()) - share.begin()];
    if (found.gain.value <= solution_.best.gain.value) {
      solution_.best = std::move(found);
      solution_.policy = evaluated_;
    }
    // The potential's digits are needed most where the run is.
    const Precise level = h_[pin_];
    for (Precise& own : h_) own = own - level;
    check();
    if (watch_) watch_(solution_);
  }

  const Arena& arena_;
  const std::vector<double>& cost_;
  const std::function<void(const MeanPayoffSolution&)>& watch_;
  double most_work_;
  std::optional<Improvement> improvement_;
  Potential h_;
  std::vector<double> rates_;  // by choice
  std::vector<int> policy_;
  std::vector<int> evaluated_;
  int pin_ = 0;
  double floor_ = 0;
  double horizon_ = kFirstHorizon;
  MeanPayoffSolution solution_;
};

}  // namespace

Recurrence best_recurrence(const Arena& arena, const std::vector<double>& cost,
                           const std::vector<int>& policy) {
  const MarkovChain chain = chain_of(arena, policy);
  Recurrence best;
  for (std::vector<int>& bottom : bottom_components(chain)) {
    Proportions visits = invariant_shares(restricted(chain, bottom));
    GapScale gain;
    for (std::size_t i = 0; i < bottom.size(); ++i) {
      gain.value += visits.share[i] * cost[policy[bottom[i]]];
      gain.magnitude += visits.share[i] * std::abs(cost[policy[bottom[i]]]);
    }
    if (best.vertices.empty() || gain.value < best.gain.value)
      best = {std::move(bottom), std::move(visits), gain};
  }
  return best;
}

MeanPayoffSolution solve_mean_payoff(const Arena& arena, const std::vector<double>& cost,
                                     const MeanPayoffOptions& options) {
  return MeanPayoff(arena, cost, options).solve();
}

}  // namespace winmp
