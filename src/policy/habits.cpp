#include "policy/habits.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "model/stop.hpp"
#include "policy/tolerances.hpp"

namespace winmp {
namespace {

constexpr std::size_t kMostCells = 200;  // Of a vertex.
constexpr std::size_t kMostCandidates = 12;

using Runs = std::vector<std::vector<RunStep>>;
using Counts = std::map<int, int>;  // by choice

int count_of(const Counts& counts) {
  int all = 0;
  for (const auto& entry : counts) all += entry.second;
  return all;
}

Shares as_shares(const Counts& counts) {
  const double all = count_of(counts);
  Shares shares;
  for (const auto& [choice, count] : counts) shares.emplace_back(choice, count / all);
  return shares;
}

// Neighbours share the cell of the least of them.
std::map<double, Counts> binned(std::map<double, Counts> cells) {
  if (cells.size() <= kMostCells) return cells;
  const std::size_t together = (cells.size() + kMostCells - 1) / kMostCells;
  std::map<double, Counts> bins;
  std::size_t seen = 0;
  for (const auto& [total, counts] : cells) {
    Counts& bin = seen++ % together == 0 ? bins[total] : bins.rbegin()->second;
    for (const auto& [choice, count] : counts) bin[choice] += count;
  }
  return bins;
}

// By vertex and total.
std::map<int, std::map<double, Counts>> tally(const Mdp& mdp, const Runs& runs, int skipped,
                                              std::optional<int> payoff, int steps) {
  std::map<int, std::map<double, Counts>> counts;
  std::vector<std::vector<double>> sums;
  double largest = 0;
  for (const std::vector<RunStep>& run : runs) {
    std::vector<double>& sum = sums.emplace_back(1, 0.0);
    for (const RunStep& step : run) {
      const double pay = payoff ? mdp.payoffs[*payoff].value(step.pay_row) : 0;
      largest = std::max(largest, std::abs(pay));
      sum.push_back(sum.back() + pay);
    }
  }
  const int exponent =
      largest > 0 ? static_cast<int>(std::ceil(std::log10(largest))) - tolerance::kTotalDigits : 0;
  for (std::size_t r = 0; r < runs.size(); ++r) {
    throw_if_stopped();
    for (std::size_t t = skipped; t < runs[r].size(); ++t) {
      const double units = std::round(scaled_ratio(sums[r][t] - sums[r][t - steps], 1, -exponent));
      const double total = std::isfinite(units) ? scaled_ratio(units, 1, exponent) + 0.0 : 0;
      ++counts[runs[r][t].from.vertex][total][runs[r][t].choice];
    }
  }
  return counts;
}

Habits measured(const Mdp& mdp, const Runs& runs, int skipped, std::optional<int> payoff,
                int steps) {
  Habits habits{payoff, steps};
  const auto all = static_cast<double>(runs.size() * (runs[0].size() - skipped));
  int decisions = 0;
  int explained = 0;
  for (auto& [vertex, cells] : tally(mdp, runs, skipped, payoff, steps)) {
    Habits::Row& row = habits.rows.emplace_back(Habits::Row{vertex});
    Counts overall;
    for (const auto& [total, counts] : binned(std::move(cells))) {
      int commonest = 0;
      for (const auto& [choice, count] : counts) {
        overall[choice] += count;
        commonest = std::max(commonest, count);
      }
      if (!decides(mdp, vertex)) continue;
      row.cells.push_back({total, count_of(counts) / all, as_shares(counts)});
      decisions += count_of(counts);
      explained += commonest;
    }
    row.frequency = count_of(overall) / all;
    row.choices = as_shares(overall);
  }
  if (decisions > 0) habits.explained = static_cast<double>(explained) / decisions;
  return habits;
}

}  // namespace

Habits habits_of(const Problem& problem, const Run& fresh, std::optional<int> payoff,
                 std::optional<int> steps) {
  std::vector<std::pair<int, int>> candidates;  // payoffs and steps; those of rules come first
  const auto consider = [&](int own_payoff, int length) {
    const std::pair candidate(own_payoff, steps.value_or(length - 1));
    if (payoff.value_or(own_payoff) == own_payoff && candidates.size() < kMostCandidates &&
        std::find(candidates.begin(), candidates.end(), candidate) == candidates.end()) {
      candidates.push_back(candidate);
    }
  };
  const auto consider_all = [&](const Expression& expression) {
    for (const auto& reading : expression.readings(problem.window))
      consider(reading.payoff, reading.steps);
  };
  for (const Requirement& requirement : problem.requirements) consider_all(requirement.measure);
  consider_all(problem.eval);
  if (candidates.empty() && !problem.mdp.payoffs.empty())
    consider(payoff.value_or(0), problem.window);

  const int skipped = std::max(problem.window - 1, steps.value_or(0));
  const Runs runs = sample_long_run(fresh, skipped + 1);
  std::optional<Habits> best;
  for (const auto& [own_payoff, own_steps] : candidates) {
    Habits habits = measured(problem.mdp, runs, skipped, own_payoff, own_steps);
    // A total with many values always explains a little more, and reads much worse.
    if (!best || 1 - habits.explained < (1 - best->explained) / 2) best = std::move(habits);
  }
  return best ? *best : measured(problem.mdp, runs, skipped, std::nullopt, 0);
}

}  // namespace winmp
