#include "analysis/sliding_sample.hpp"

#include <algorithm>

#include "model/stop.hpp"

namespace winmp {

SlidingSample::SlidingSample(const Problem& problem, const SlidingController& controller,
                             std::uint64_t seed, int stride)
    : lowest(1 + problem.requirements.size() + problem.mdp.payoffs.size(), kInfinity),
      highest(lowest.size(), -kInfinity),
      problem_(problem),
      simulation_(problem, controller, seed),
      measures_{problem},
      stride_(stride),
      latest_(problem.window) {
  for (const Requirement& requirement : problem.requirements)
    measures_.emplace_back(problem, requirement);
}

Tally SlidingSample::empty_tally(bool by_vertex) const {
  const Arena& arena = problem_.mdp.arena;
  return {.sums = std::vector<double>(quantities()),
          .taken = std::vector<double>(by_vertex ? arena.choice_count() : 0),
          .by_vertex = std::vector<double>(by_vertex ? lowest.size() * arena.vertex_count() : 0)};
}

void SlidingSample::run(int start, int warm_up, int steps, Tally& tally) {
  simulation_.restart_at(start);
  for (int step = -std::max(warm_up, problem_.window); step < steps; ++step) {
    if (step % 256 == 0) throw_if_stopped();
    const int vertex = simulation_.run().vertex();
    const Move move = simulation_.move();
    latest_[time_++ % problem_.window] = {vertex, move.choice, move.pay_row(), move.to};
    if (step < 0) continue;
    ++tally.steps;
    tally.surprise += simulation_.surprise();
    largest_surprise = std::max(largest_surprise, simulation_.largest_surprise());
    if (!tally.taken.empty()) ++tally.taken[move.choice];
    for (std::size_t q = 0; q < lowest.size(); ++q) {
      const double value = q < measures_.size()
                               ? simulation_.window().finite_value(measures_[q])
                               : problem_.mdp.payoffs[q - measures_.size()].value(move.pay_row());
      tally.sums[q] += value;
      if (!tally.taken.empty()) tally.by_vertex[vertex * lowest.size() + q] += value;
      lowest[q] = std::min(lowest[q], value);
      highest[q] = std::max(highest[q], value);
      if (q == 0 && stride_ > 0) note_window(value, vertex);
    }
  }
}

void SlidingSample::note_window(double eval, int vertex) {
  if (!worst || eval > worst->eval) {
    worst = {eval, 0, latest_, true};
    std::rotate(worst->steps.begin(), worst->steps.begin() + time_ % problem_.window,
                worst->steps.end());
  }
  if (eval == worst->eval) ++worst->probability;
  // At random times, which a periodic run cannot fall in with.
  if (mix(0, time_) % stride_ != 0) return;
  kept_vertices.push_back(vertex);
  kept.push_back(eval);
  for (const double mean : simulation_.window().means()) kept.push_back(mean);
}

}  // namespace winmp
