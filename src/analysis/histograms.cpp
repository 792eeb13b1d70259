#include "analysis/histograms.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "analysis/long_run_windows.hpp"
#include "window/tolerances.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostBins = 20'000;

using Point = std::array<double, 2>;
using Distribution = std::map<Point, double>;

struct Bins {
  Distribution distribution;
  bool sampled = false;
};

// The distributions of Eval (for no payoffs), or of one or two payoffs' means.
class Distributions {
 public:
  Distributions(const Problem& problem, const Strategy& strategy, std::span<const double> frequency)
      : problem_(problem), windows_(problem, strategy, frequency) {}

  // Where it samples, it uses a grid with so many cells a side.
  Bins of(const std::vector<int>& payoffs, int cells) {
    if (std::optional<Distribution> exact = windows_.tabulate([&] { return tabulated(payoffs); }))
      return {std::move(*exact)};
    std::vector<Point> points = visited(payoffs);
    if (windows_.are_cycles()) {
      Distribution exact = counted(points);
      if (exact.size() <= kMostBins) return {std::move(exact)};
    }
    snap_to_grid(points, cells);
    return {counted(points), true};
  }

 private:
  [[nodiscard]] std::optional<Table> table_of(const std::vector<int>& payoffs) const {
    const Region& region = windows_.region();
    if (payoffs.empty()) return whole_table(problem_, region, windows_.table_options());
    Term term{Expression::constant(0)};
    for (const int payoff : payoffs) {
      Expression alone;
      alone.add({.op = Expression::Op::kVariable, .variable = payoff});
      Term own = whole_term({problem_, alone}, region);
      for (Feature& part : own.features) term.features.push_back(std::move(part));
    }
    TableOptions options = windows_.table_options(
        payoffs.size() == 1 ? static_cast<int>(problem_.mdp.payoffs.size()) : 1);
    options.keep_means = true;
    return make_table(region.arena, Lattice(std::move(term), false), options);
  }

  [[nodiscard]] std::optional<Distribution> tabulated(const std::vector<int>& payoffs) const {
    const std::optional<Table> table = table_of(payoffs);
    if (!table) return {};
    const std::vector<double> probability = windows_.probabilities(*table);
    Distribution distribution;
    auto mean = table->means.begin();
    for (std::size_t cell = 0; cell < probability.size(); ++cell) {
      Point point{table->value[cell], 0};
      for (std::size_t i = 0; i < payoffs.size(); ++i) {
        const int parts = problem_.mdp.payoffs[payoffs[i]].parts().size();
        point[i] = std::accumulate(mean, mean + parts, 0.0);
        mean += parts;
      }
      if (probability[cell] > 0) distribution[point] += probability[cell];
      if (distribution.size() > kMostBins) return {};
    }
    return distribution;
  }

  std::vector<Point> visited(const std::vector<int>& payoffs) {
    const int count = static_cast<int>(problem_.mdp.payoffs.size());
    if (weights_.empty()) {
      const Measure eval(problem_);
      windows_.visit(
          [&](SlidingWindow& window, std::span<const int> /*moves*/, double weight) {
            weights_.push_back(weight);
            values_.push_back(window.value(eval));
            for (const int payoff : Range{0, count}) values_.push_back(window.mean(payoff));
          },
          count);
    }
    std::vector<Point> points(weights_.size());
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double* const own = &values_[k * (1 + count)];
      points[k][0] = own[0];
      for (std::size_t i = 0; i < payoffs.size(); ++i) points[k][i] = own[1 + payoffs[i]];
    }
    return points;
  }

  [[nodiscard]] Distribution counted(const std::vector<Point>& points) const {
    Distribution distribution;
    for (std::size_t k = 0; k < points.size(); ++k) distribution[points[k]] += weights_[k];
    const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    for (auto& bin : distribution) bin.second /= total;
    return distribution;
  }

  static void snap_to_grid(std::vector<Point>& points, int cells) {
    for (const int i : {0, 1}) {
      const auto [least, most] = std::minmax_element(points.begin(), points.end(),
                                                     [&](Point a, Point b) { return a[i] < b[i]; });
      const double low = (*least)[i];
      const double step = ((*most)[i] - low) / cells;
      if (step == 0) continue;
      for (Point& point : points) point[i] = low + step * std::round((point[i] - low) / step);
    }
  }

  const Problem& problem_;
  LongRunWindows windows_;
  std::vector<double> weights_;  // by window visited
  std::vector<double> values_;   // by window visited: Eval, and the mean of each payoff
};

Histogram histogram(Distributions& distributions, const std::vector<int>& payoffs) {
  const Bins found = distributions.of(payoffs, 400);
  Histogram result{.sampled = found.sampled};
  for (const auto& [point, probability] : found.distribution) {
    if (payoffs.empty() && !result.bins.empty() &&
        point[0] - result.bins.back()[0] <= tolerance::kSameEval * std::abs(point[0])) {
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
  Distributions distributions(problem, strategy, frequency);
  Histograms result{.eval = histogram(distributions, {})};
  for (int i = 0; i < std::ssize(problem.mdp.payoffs); ++i)
    result.payoffs.push_back(histogram(distributions, {i}));
  return result;
}

JointHistogram joint_histogram(const Problem& problem, const Strategy& strategy,
                               std::span<const double> frequency, int first_payoff,
                               int second_payoff) {
  const Bins found =
      Distributions(problem, strategy, frequency).of({first_payoff, second_payoff}, 60);
  JointHistogram result{.sampled = found.sampled};
  for (const auto& [point, probability] : found.distribution)
    result.bins.push_back({point[0], point[1], probability});
  return result;
}

}  // namespace winmp
