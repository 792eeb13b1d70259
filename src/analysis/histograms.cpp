#include "analysis/histograms.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "analysis/simulation.hpp"
#include "chain/components.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostBins = 20'000;

using Point = std::array<double, 2>;
using Distribution = std::map<Point, double>;

// The windows of the long run of one strategy.
class Windows {
 public:
  Windows(const Problem& problem, const Strategy& strategy, std::span<const double> frequency)
      : problem_(problem) {
    const std::vector<std::vector<int>> bottoms = bottom_components(chain_of(strategy));
    std::vector<int> pairs;
    for (const std::vector<int>& bottom : bottoms) {
      if (std::any_of(bottom.begin(), bottom.end(),
                      [&](int pair) { return frequency[pair] > 0; })) {
        pairs.insert(pairs.end(), bottom.begin(), bottom.end());
      }
    }
    std::sort(pairs.begin(), pairs.end());
    strategy_ = closed_part(strategy, pairs);
    region_ = region_of(strategy_);
    for (const int pair : pairs) start_.push_back(frequency[pair]);
    for (const Move& move : strategy_.moves) weight_.push_back(move.probability);
  }

  // Of one or two payoffs' means, or with no payoffs of Eval. Nothing if that is too costly.
  [[nodiscard]] std::optional<Distribution> exact(const std::vector<int>& payoffs) const {
    const std::optional<Table> table = table_of(payoffs);
    if (!table) return {};
    const std::vector<double> probability =
        final_distribution(region_.arena, *table, weight_, start_);
    Distribution distribution;
    for (std::size_t cell = 0; cell < probability.size(); ++cell) {
      if (probability[cell] == 0) continue;
      Point point{table->value[cell], 0};
      for (std::size_t i = 0; i < payoffs.size(); ++i)
        point[i] = table->means[cell * payoffs.size() + i];
      distribution[point] += probability[cell];
      if (distribution.size() > kMostBins) return {};
    }
    return distribution;
  }

  // The same from simulated windows, on a grid with so many cells a side.
  Distribution sampled(const std::vector<int>& payoffs, int cells) {
    if (samples_.empty()) sample();
    std::vector<Point> points;
    for (const SimulatedStep& step : samples_) {
      points.push_back({step.eval.value_or(0), 0});
      for (std::size_t i = 0; i < payoffs.size(); ++i) points.back()[i] = step.means[payoffs[i]];
    }
    for (const int i : {0, 1}) {
      const auto [least, most] = std::minmax_element(points.begin(), points.end(),
                                                     [&](Point a, Point b) { return a[i] < b[i]; });
      const double low = (*least)[i];
      const double step = ((*most)[i] - low) / cells;
      if (step == 0) continue;
      for (Point& point : points) point[i] = low + step * std::round((point[i] - low) / step);
    }
    Distribution distribution;
    for (const Point& point : points)
      distribution[point] += 1.0 / static_cast<double>(points.size());
    return distribution;
  }

 private:
  [[nodiscard]] std::optional<Table> table_of(const std::vector<int>& payoffs) const {
    const double share = payoffs.size() == 1
                             ? std::min(1.0, 4.0 / static_cast<double>(problem_.mdp.payoffs.size()))
                             : 1;
    const TableOptions options{
        .most_bytes = 2.5e8 * share, .most_cells = 3e8 * share, .keep_means = !payoffs.empty()};
    if (payoffs.empty() && problem_.decomposition)
      return sparse_table(region_, *problem_.decomposition, problem_.window, options);
    Term term;
    if (payoffs.empty()) term = whole_term(problem_.eval, problem_.mdp, region_);
    for (const int payoff : payoffs) {
      Expression alone;
      alone.add({.op = Expression::Op::kVariable, .variable = payoff});
      term.function.add({});
      term.features.push_back(std::move(whole_term(alone, problem_.mdp, region_).features[0]));
    }
    return make_table(region_.arena, Lattice(std::move(term), problem_.window, payoffs.empty()),
                      options);
  }

  // Independent windows, whose starts are spread evenly over the invariant distribution.
  void sample() {
    const int count = std::clamp(
        10'000'000 / problem_.window / (1 + static_cast<int>(problem_.mdp.payoffs.size()) / 4), 100,
        100'000);
    Simulation simulation(problem_, strategy_, 1);
    int pair = 0;
    double covered = start_[0];
    for (int i = 0; i < count; ++i) {
      while (covered < (i + 0.5) / count && pair + 1 < strategy_.size()) covered += start_[++pair];
      simulation.restart_at(pair);
      for (int t = 1; t < problem_.window; ++t) simulation.step();
      samples_.push_back(simulation.step());
    }
  }

  const Problem& problem_;
  Strategy strategy_;
  Region region_;
  std::vector<double> start_;
  std::vector<double> weight_;
  std::vector<SimulatedStep> samples_;
};

Histogram histogram(Windows& windows, const std::vector<int>& payoffs) {
  const std::optional<Distribution> exact = windows.exact(payoffs);
  Histogram result{.sampled = !exact};
  for (const auto& [point, probability] : exact ? *exact : windows.sampled(payoffs, 400)) {
    // Values of Eval that differ only by rounding share a bin.
    if (payoffs.empty() && !result.bins.empty() &&
        point[0] - result.bins.back()[0] <= 1e-14 * std::abs(point[0])) {
      result.bins.back()[1] += probability;
    } else {
      result.bins.push_back({point[0], probability});
    }
  }
  return result;
}

}  // namespace

Histograms histograms(const Problem& problem, const Strategy& strategy,
                      std::span<const double> frequency) {
  Windows windows(problem, strategy, frequency);
  Histograms result{.eval = histogram(windows, {})};
  for (int i = 0; i < std::ssize(problem.mdp.payoffs); ++i)
    result.payoffs.push_back(histogram(windows, {i}));
  return result;
}

JointHistogram joint_histogram(const Problem& problem, const Strategy& strategy,
                               std::span<const double> frequency, int first_payoff,
                               int second_payoff) {
  Windows windows(problem, strategy, frequency);
  const std::vector<int> payoffs{first_payoff, second_payoff};
  const std::optional<Distribution> exact = windows.exact(payoffs);
  JointHistogram result{.sampled = !exact};
  for (const auto& [point, probability] : exact ? *exact : windows.sampled(payoffs, 60)) {
    result.bins.push_back({point[0], point[1], probability});
  }
  return result;
}

}  // namespace winmp
