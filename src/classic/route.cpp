#include "classic/route.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "chain/components.hpp"
#include "chain/total_reward.hpp"
#include "classic/certificate.hpp"
#include "classic/improvement.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr int kMostRoutingRounds = 1000;
constexpr int kMostRefinements = 6;
constexpr int kMostLowerings = 20;
constexpr int kSnappedBits = 46;

// The least total cost until the last vertex, which every policy reaches.
class Routing {
 public:
  Routing(const Arena& arena, std::vector<double> cost, int start)
      : arena_(arena), cost_(std::move(cost)), start_(start), improvement_(arena) {}

  // `route` comes with a policy and a bound, and gets better ones.
  void solve(Route& route) const {
    std::vector<int> policy = route.policy;
    const auto keep = [&](const std::vector<double>& total) {
      if (total[start_] > route.value[start_]) return;
      route.policy = policy;
      route.value = total;
    };
    const std::vector<double> total = optimise(cost_, policy, keep);
    Potential h(total.begin(), total.end());
    certify_in_classes(total, route);
    // Corrections see the gains that are too small for one double, and that retries add up.
    for (int round = iteration_cap(kMostRefinements); round > 0 && !proved(route); --round) {
      const std::vector<int> before = policy;
      const std::vector<double> change = optimise(certify(h, route), policy, [](const auto&) {});
      move_potential(h, change);
      certify(h, route);
      if (policy == before) continue;
      optimise(cost_, policy, keep);
    }
    if (proved(route)) route.status = SolverStatus::kConverged;
  }

 private:
  [[nodiscard]] bool proved(const Route& route) const {
    const double value = route.value[start_];
    return value - route.lower_bound <= tolerance::kCostRounding / 8 * std::abs(value);
  }

  // If no rate is negative, no policy costs less than h(start) − h(sink). Returns the rates.
  std::vector<double> certify(const Potential& h, Route& route) const {
    Rates rates = rates_of(arena_, cost_, h);
    if (rates.least >= 0)
      route.lower_bound = std::max(route.lower_bound, Difference(h[start_], h.back()).value);
    return std::move(rates.cautious);
  }

  // Where a run may take 1e100 steps, no slack for rounding can be spared on them. With fewer bits,
  // values that are equal but for rounding become equal, and need none. A class of equal values in
  // which some rate is negative is lowered as a whole.
  void certify_in_classes(std::vector<double> value, Route& route) const {
    const auto lowered = [](double x) {
      int exponent = 0;
      const double digits = std::ldexp(std::frexp(x, &exponent), kSnappedBits);
      return x == 0 ? 0 : std::ldexp(std::floor(digits - 0.7), exponent - kSnappedBits);
    };
    std::transform(value.begin(), value.end(), value.begin(), lowered);
    for (int left = iteration_cap(kMostLowerings); left > 0; --left) {
      const std::vector<double> rates = certify({value.begin(), value.end()}, route);
      std::set<double> too_high;
      for (const int v : arena_.vertices()) {
        for (const int c : arena_.choices(v)) {
          if (rates[c] < -4 * tolerance::kPotentialGrain * std::abs(value[v]))
            too_high.insert(value[v]);
        }
      }
      if (too_high.empty() || too_high.size() > kMostLowerings) return;
      for (double& own : value) own = too_high.contains(own) ? lowered(own) : own;
    }
  }

  // Policy iteration. It shows `see` the totals of each policy, and returns the last.
  template <class See>
  std::vector<double> optimise(const std::vector<double>& cost, std::vector<int>& policy,
                               See see) const {
    const Improvement::Aim aim{cost, arena_.vertex_count() - 1};
    std::vector<double> total(policy.size());
    for (int round = iteration_cap(kMostRoutingRounds); round > 0; --round) {
      throw_if_stopped();
      std::vector<double> own;
      for (const int c : policy) own.push_back(cost[c]);
      if (extend_to_transient_nodes(improvement_.chain(aim, policy), own, total) ==
          SolverStatus::kConverged)
        see(total);
      std::vector<double> improved = total;
      if (improvement_.improve(aim, improved, policy) == 0) break;
    }
    return total;
  }

  const Arena& arena_;
  std::vector<double> cost_;
  int start_;
  Improvement improvement_;
};

}  // namespace

Router::Router(const Arena& arena, int start, const std::vector<Region>& components)
    : arena_(arena), start_(start), components_(components), quotient_(arena, start, components) {}

Route Router::solve(const std::vector<double>& worth) const {
  const Arena& all = quotient_.arena;
  const int start = quotient_.node[start_];
  const std::vector<bool> reached = reachable_from(graph_of(all), start);
  double least = kInfinity;
  for (int i = 0; i < std::ssize(worth); ++i)
    least = reached[i] ? std::min(least, worth[i]) : least;
  const auto ensuring = [&](double most) {
    std::vector<bool> good;
    for (const double own : worth) good.push_back(own <= most && own < kInfinity);
    return quotient_.choices_that_ensure(good);
  };
  const std::vector<bool> allowed = ensuring(kInfinity);
  const std::vector<bool> ideal = ensuring(least);

  // The graph alone settles the nodes that can be sure of the least cost, and those that cannot
  // avoid an infinite one. They go straight to the sink. The others start by leaving where they
  // can: a gain from staying shows in one step, and one from leaving may not.
  Route route{.lower_bound = least};
  Arena open;
  std::vector<int> origin;
  std::vector<double> cost;
  std::vector<int> lost;
  for (const int v : all.vertices()) {
    const Range choices = all.choices(v);
    const auto first_of = [&](const std::vector<bool>& some) {
      return static_cast<int>(
          std::find(some.begin() + choices.first, some.begin() + choices.last, true) -
          some.begin());
    };
    const bool is_ideal = v != quotient_.sink() && first_of(ideal) < choices.last;
    const bool is_lost = first_of(allowed) == choices.last;
    for (const int c : choices) {
      if (is_ideal ? c != first_of(ideal) : is_lost ? c != choices.first : !allowed[c]) continue;
      const bool ends = is_ideal || is_lost || quotient_.origin[c] < 0;
      if (ends) open.add_outcome(quotient_.sink(), 1);
      for (const int o : ends ? Range{} : all.outcomes(c))
        open.add_outcome(all.target[o], all.probability[o]);
      open.end_choice();
      origin.push_back(c);
      cost.push_back(is_ideal ? least : ends && !is_lost && v < std::ssize(worth) ? worth[v] : 0);
    }
    open.end_vertex();
    route.policy.push_back(open.choice_count() - 1);
    route.value.push_back(is_ideal ? least : kInfinity);
    if (is_lost) lost.push_back(v);
  }
  if (std::binary_search(lost.begin(), lost.end(), start)) route.lower_bound = kInfinity;
  if (route.value[start] == route.lower_bound) {
    route.status = SolverStatus::kConverged;
  } else if (std::isfinite(least)) {
    try {
      Routing(open, std::move(cost), start).solve(route);
    } catch (const Stopped&) {
      route.status = SolverStatus::kStopped;
    }
  }
  for (const int v : lost) route.value[v] = kInfinity;
  for (int& c : route.policy) c = origin[c];
  return route;
}

Proportions Router::shares(const Route& route) const {
  // The nodes where it stays keep the run, so that they are the bottom components.
  Strategy chain{.start = quotient_.node[start_]};
  for (const int v : quotient_.arena.vertices()) {
    const int c = route.policy[v];
    for (const int o : quotient_.arena.outcomes(c)) {
      chain.moves.push_back({c, quotient_.origin[c] < 0 ? v : quotient_.arena.target[o],
                             quotient_.arena.probability[o]});
    }
    chain.end_pair({v, 0});
  }
  Proportions ends = long_run_frequencies(chain);
  ends.share.resize(components_.size());
  return ends;
}

std::vector<int> Router::choices(const Route& route, const std::vector<bool>& arrived) const {
  std::vector<int> choice(arena_.vertex_count(), -1);
  const std::vector<int> owner = row_of_entries(arena_.first_choice);
  for (const int c : route.policy) {
    if (const int own = quotient_.origin[c]; own >= 0) choice[owner[own]] = own;
  }
  for (int i = 0; i < std::ssize(components_); ++i) {
    const Region& component = components_[i];
    std::vector<bool> goal;
    for (const int v : component.vertex)
      goal.push_back(stays_in(route, i) ? arrived[v] : choice[v] >= 0);
    std::vector<int> steering(component.arena.first_choice.begin(),
                              component.arena.first_choice.end() - 1);
    if (std::find(goal.begin(), goal.end(), false) != goal.end())
      steer_to(component.arena, goal, steering);
    for (const int v : component.arena.vertices()) {
      if (!goal[v]) choice[component.vertex[v]] = component.choice[steering[v]];
    }
  }
  return choice;
}

Strategy Router::strategy(const Route& route, const std::vector<const Strategy*>& stays,
                          std::vector<Origin>* origins) const {
  std::vector<int> entry(arena_.vertex_count(), -1);  // The pair that a run on the way enters.
  std::vector<bool> arrived(entry.size());
  Strategy whole;
  std::vector<Origin> all_origins;
  for (int i = 0; i < std::ssize(components_); ++i) {
    const int offset = whole.size();
    if (i == 0) whole.moves.reserve(stays[i]->moves.size());
    for (int pair = 0; stays_in(route, i) && pair < stays[i]->size(); ++pair) {
      for (Move move : stays[i]->moves_of(pair)) {
        move.to += offset;
        whole.moves.push_back(move);
      }
      whole.end_pair(stays[i]->pairs[pair]);
      const int v = whole.pairs.back().vertex;
      if (!arrived[v]) entry[v] = offset + pair;
      arrived[v] = true;
      all_origins.push_back({i, pair});
    }
  }
  const std::vector<int> choice = choices(route, arrived);
  int count = whole.size();
  for (const int v : arena_.vertices()) entry[v] = choice[v] >= 0 ? count++ : entry[v];
  for (const int v : arena_.vertices()) {
    if (choice[v] < 0) continue;
    for (const int o : arena_.outcomes(choice[v]))
      whole.moves.push_back({choice[v], std::max(0, entry[arena_.target[o]]), arena_.probability[o],
                             arena_.own_row(o)});
    whole.end_pair({v, 0});
  }
  if (origins != nullptr) {
    all_origins.resize(whole.size());
    const std::vector<bool> reached = reachable_from(chain_of(whole), entry[start_]);
    for (const int pair : Range{0, whole.size()}) {
      if (reached[pair]) origins->push_back(all_origins[pair]);
    }
  }
  return reachable_part(whole, entry[start_]);
}

}  // namespace winmp
