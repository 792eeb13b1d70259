#include "analysis/long_run_windows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "analysis/simulation.hpp"
#include "chain/components.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {

LongRunWindows::LongRunWindows(const Problem& problem, const Strategy& strategy,
                               std::span<const double> frequency)
    : problem_(problem) {
  const StopScope never({});  // This is linear, and a sample needs it after a stop too.
  const MarkovChain chain = chain_of(strategy);
  const std::vector<bool> reached = reachable_from(chain, strategy.start);
  std::vector<int> pairs;
  double steps = 0;  // The work of going round, if they are cycles.
  for (const std::vector<int>& bottom : bottom_components(chain)) {
    if (!reached[bottom.front()]) continue;
    pairs.insert(pairs.end(), bottom.begin(), bottom.end());
    steps += problem.window +
             static_cast<double>(bottom.size()) * (problem.decomposition ? problem.window : 5);
  }
  std::sort(pairs.begin(), pairs.end());
  strategy_ = closed_part(strategy, pairs);
  region_ = region_of(strategy_);
  for (const int pair : pairs) start_.push_back(frequency[pair]);
  for (const Move& move : strategy_.moves) weight_.push_back(move.probability);
  are_cycles_ = weight_.size() == pairs.size() &&
                steps * (1.0 + static_cast<double>(problem.mdp.payoffs.size())) < 5e7;
}

TableOptions LongRunWindows::table_options(int tables) const {
  const double share = std::min(1.0, 4.0 / tables);
  const double branching = static_cast<double>(weight_.size()) / strategy_.size();
  return {.most_bytes = 2.5e8 * share,
          .most_cells = std::min(3e8, 1e9 / branching) * share,
          .one_pass = true};
}

std::vector<double> LongRunWindows::probabilities(const Table& table) const {
  return final_distribution(region_.arena, table, weight_, start_);
}

void LongRunWindows::visit(const Visitor& visitor, int payoffs) const {
  if (are_cycles()) {
    go_round(visitor);
  } else {
    sample(visitor, payoffs);
  }
}

void LongRunWindows::go_round(const Visitor& visitor) const {
  const int window_length = problem_.window;
  SlidingWindow window(problem_);
  std::vector<bool> seen(strategy_.size());
  std::vector<int> moves;  // A pair's only move has its number.
  for (const int first : Range{0, strategy_.size()}) {
    moves.clear();
    for (int pair = first; !seen[first] || std::ssize(moves) >= window_length;) {
      const Move& move = strategy_.moves[pair];
      window.push(move.choice, move.pay_row());
      moves.push_back(std::exchange(pair, move.to));
      if (std::ssize(moves) < window_length) continue;
      const std::span<const int> last = std::span<const int>(moves).last(window_length);
      if (seen[last.front()]) break;
      seen[last.front()] = true;
      visitor(window, last, start_[last.front()]);
    }
  }
}

// Independent windows. Their starts follow the golden ratio, so that any number of them is spread
// evenly over the invariant distribution.
void LongRunWindows::sample(const Visitor& visitor, int payoffs) const {
  const double work = (problem_.window + 10.0) * (1 + payoffs / 4.0);  // Of a window, in steps.
  const double count = std::clamp(2e6 / work, 100.0, 1e5);
  std::vector<double> covered(start_.size());
  std::partial_sum(start_.begin(), start_.end(), covered.begin());
  Random random(1);
  SlidingWindow window(problem_);
  std::vector<int> moves(problem_.window);
  double since_poll = 0;
  for (int i = 0; i < count; ++i) {
    const double place = std::fmod(0.5 + i * 0.6180339887498949, 1.0);
    auto pair = static_cast<int>(std::upper_bound(covered.begin(), covered.end() - 1, place) -
                                 covered.begin());
    for (int& index : moves) {
      const Move& move = random_move(strategy_, pair, random);
      window.push(move.choice, move.pay_row());
      index = static_cast<int>(&move - strategy_.moves.data());
      pair = move.to;
    }
    visitor(window, moves, 1);
    if ((since_poll += work) < 4e5) continue;
    if (stop_requested()) return;
    since_poll = 0;
  }
}

}  // namespace winmp
