#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "analysis/histograms.hpp"
#include "api/views/views.hpp"
#include "chain/long_run.hpp"
#include "policy/habits.hpp"
#include "policy/watched_windows.hpp"

namespace winmp::api {

using nlohmann::json;

namespace {

constexpr int kGridPoints = 48;
constexpr std::size_t kMostSampledBins = 2'500;

// Means that a window can have, evenly spaced, over the bins and a margin beyond them. Points in
// between would miss what Eval does at a threshold.
std::vector<double> grid_axis(const JointHistogram& joint, int axis, const Payoff& payoff,
                              int window) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const auto& bin : joint.bins) {
    low = std::min(low, bin[axis]);
    high = std::max(high, bin[axis]);
  }
  const auto [least, most] = std::minmax_element(payoff.units.begin(), payoff.units.end());
  Sum divisor = 0;
  for (const Sum units : payoff.units) divisor = gcd(divisor, units - *least);
  if (divisor == 0) return {low};
  const double unit = payoff.mean(divisor, window);
  const double margin = std::max({(high - low) / 4, payoff.mean(*most - *least, 5), unit});
  const double before = std::min(margin, low - payoff.mean(*least, 1));
  const double after = std::min(high + margin, payoff.mean(*most, 1)) - low;
  const double step = unit * std::ceil((before + after) / unit / kGridPoints);
  std::vector<double> points;
  for (auto i = -std::lround(before / step); i <= std::lround(after / step); ++i)
    points.push_back(low + step * static_cast<double>(i));
  return points;
}

// Where there are too many points, those in one cell of an even grid share its first.
JointHistogram sampled_joint(const Problem& problem, const Run& fresh, int first, int second) {
  using Point = std::array<double, 2>;
  std::map<Point, double> counts;
  double all = 0;
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};
  for (const std::vector<RunStep>& run : sample_long_run(fresh, problem.window)) {
    SlidingWindow window(problem);
    for (const RunStep& step : run) {
      window.push(step.choice, step.pay_row);
      if (!window.full()) continue;
      const Point point{window.mean(first), window.mean(second)};
      ++counts[point];
      ++all;
      for (const int axis : {0, 1}) {
        low[axis] = std::min(low[axis], point[axis]);
        high[axis] = std::max(high[axis], point[axis]);
      }
    }
  }
  JointHistogram joint{.sampled = true};
  std::map<Point, std::size_t> bins;
  for (const auto& [point, count] : counts) {
    Point cell = point;
    for (const int axis : {0, 1}) {
      if (counts.size() > kMostSampledBins && high[axis] > low[axis])
        cell[axis] = std::round((point[axis] - low[axis]) / (high[axis] - low[axis]) * kGridPoints);
    }
    const auto [bin, is_new] = bins.try_emplace(cell, joint.bins.size());
    if (is_new) joint.bins.push_back({point[0], point[1], 0});
    joint.bins[bin->second][2] += count / all;
  }
  return joint;
}

// By payoff, over runs of the same length.
std::vector<double> sampled_means(const Problem& problem, const Run& fresh) {
  std::vector<double> means(problem.mdp.payoffs.size());
  const std::vector<std::vector<RunStep>> runs = sample_long_run(fresh, 1);
  const auto all = static_cast<double>(runs.size() * runs[0].size());
  for (const std::vector<RunStep>& run : runs) {
    for (const RunStep& step : run) {
      for (std::size_t i = 0; i < means.size(); ++i)
        means[i] += problem.mdp.payoffs[i].value(step.pay_row) / all;
    }
  }
  return means;
}

json options_view(const Mdp& mdp, const Run& run) {
  std::map<int, double> chosen;
  for (const RunStep& step : run.options()) chosen[step.choice] += step.probability;
  json all = json::array();
  for (const RunStep& step : run.options()) {
    json& view = all.emplace_back();
    view["choice"] = choice_view(mdp, step.from.vertex, step.choice);
    view["choice_p"] = chosen.size() == 1 ? 1 : chosen[step.choice];
    view["to"] = pair_view(mdp, step.to);
    view["p"] = step.probability;
    view["pay"] = pay_of(mdp.payoffs, step.pay_row);
  }
  return all;
}

}  // namespace

json frequency_view(const Problem& problem, const AnyStrategy& strategy) {
  json pairs = json::array();
  const auto add = [&](Pair pair, double frequency) {
    json& view = pairs.emplace_back();
    view["pair"] = pair_view(problem.mdp, pair);
    view["frequency"] = frequency;
  };
  if (strategy.sliding) {
    for (const Habits::Row& row : habits_of(problem, Run(problem.mdp, strategy), {}, 0).rows)
      add({row.vertex, 0}, row.frequency);
    return pairs;
  }
  const std::vector<double> frequency = long_run_frequencies(strategy.moves).share;
  for (const int i : Range{0, strategy.moves.size()}) add(strategy.moves.pairs[i], frequency[i]);
  return pairs;
}

json joint_view(const Problem& problem, const AnyStrategy& strategy,
                const EvaluationOptions& options, std::string_view x, std::string_view y) {
  const int first = payoff_index(problem.mdp, x);
  const int second = payoff_index(problem.mdp, y);
  if (first == second) throw input_error("A joint distribution needs two different payoffs.");
  JointHistogram joint;
  std::vector<double> means;
  if (strategy.sliding) {
    const Run fresh(problem.mdp, strategy);
    joint = sampled_joint(problem, fresh, first, second);
    means = sampled_means(problem, fresh);
  } else {
    const Evaluation evaluation = winmp::evaluate(problem, strategy.moves, options);
    joint = joint_histogram(problem, strategy.moves, evaluation.frequency, first, second);
    means = evaluation.mean_payoff;
  }
  const std::vector<double> xs = grid_axis(joint, 0, problem.mdp.payoffs[first], problem.window);
  const std::vector<double> ys = grid_axis(joint, 1, problem.mdp.payoffs[second], problem.window);

  json view;
  view["bins"] = joint.bins;
  view["sampled"] = joint.sampled;
  json& landscape = view["landscape"];
  landscape["x"] = xs;
  landscape["y"] = ys;
  for (const double at_y : ys) {
    json& row = landscape["values"].emplace_back();
    means[second] = at_y;
    for (const double at_x : xs) {
      means[first] = at_x;
      row.push_back(problem.eval(means));
    }
  }
  return view;
}

json walk_view(const Problem& problem, const AnyStrategy& strategy, std::vector<int> path,
               int length, std::uint64_t seed) {
  const Mdp& mdp = problem.mdp;
  Run run(mdp, strategy);
  Random random(seed);
  WatchedWindows windows(problem);
  std::vector<double> totals(mdp.payoffs.size());
  json steps = json::array();
  for (int t = 0; t < std::max<std::ptrdiff_t>(length, std::ssize(path)); ++t) {
    // A number is drawn for every step, so that a longer run goes on from a shorter one.
    const int drawn = run.draw(random);
    if (t == std::ssize(path)) path.push_back(drawn);
    if (path[t] >= std::ssize(run.options()))
      throw input_error("Step " + std::to_string(t) +
                        " of the path has no such option. Pick one that is listed.");
    const RunStep step = run.take(path[t]);
    const std::vector<double> pay = pay_of(mdp.payoffs, step.pay_row);
    const std::optional<WatchedWindows::Window> window = windows.push(step);
    for (std::size_t i = 0; i < pay.size(); ++i)
      totals[i] =
          Number::from_double(window ? window->means[i] * problem.window : totals[i] + pay[i])
              .to_double();
    json& view = steps.emplace_back();
    view["from"] = pair_view(mdp, step.from);
    view["to"] = pair_view(mdp, step.to);
    view["action"] = action_view(mdp, step.from.vertex, step.choice);
    view["pay"] = pay;
    view["totals"] = totals;
    view["means"] = window ? json(window->means) : json();
    view["eval"] = window ? json(window->eval) : json();
    for (std::size_t i = 0; i < problem.requirements.size(); ++i)
      view["requirements"].push_back(window ? json(window->requirements[i]) : json());
  }
  json walk;
  walk["steps"] = std::move(steps);
  walk["path"] = path;
  walk["at"] = pair_view(mdp, run.at());
  walk["options"] = options_view(mdp, run);
  return walk;
}

}  // namespace winmp::api
