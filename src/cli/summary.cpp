#include "cli/summary.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <numeric>
#include <sstream>

namespace winmp::cli {
namespace {

constexpr int kRows = 12;
constexpr int kMovesShown = 30;

void draw(std::ostream& out, const std::string& title, const Histogram& histogram) {
  const auto& bins = histogram.bins;
  std::vector<std::pair<std::string, double>> rows;
  if (bins.size() <= kRows) {
    for (const auto& [value, p] : bins) rows.emplace_back(brief(value), p);
  } else {
    const double low = bins.front()[0];
    const double width = bins.back()[0] / kRows - low / kRows;
    for (int i = 0; i < kRows; ++i) {
      rows.emplace_back(brief(low + i * width, 4) + " to " + brief(low + (i + 1) * width, 4), 0);
    }
    for (const auto& [value, p] : bins) {
      rows[static_cast<int>(std::fmin((value - low) / width, kRows - 1))].second += p;
    }
  }
  out << '\n' << title << (histogram.sampled ? " (sampled)\n" : "\n");
  for (const auto& [label, p] : rows) {
    const std::string bar(std::lround(40 * p), '#');
    out << std::setw(20) << label << std::setw(10) << brief(100 * p, 3) << "% " << bar << '\n';
  }
}

void list_moves(std::ostream& out, const Mdp& mdp, const api::Report& report) {
  const Strategy& strategy = report.solution.strategy;
  const auto name = [&](int i) {
    const Pair pair = strategy.pairs[i];
    return printable(mdp.vertices[pair.vertex].id) + "[" + std::to_string(pair.memory) + "]";
  };
  std::vector<int> order(strategy.size());
  std::iota(order.begin(), order.end(), 0);
  out << "\nStrategy, from " << name(strategy.start) << '\n';
  if (strategy.moves.size() > kMovesShown) {
    const std::vector<double>& frequency = report.evaluation.frequency;
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return frequency[a] > frequency[b]; });
    out << "  The most-visited part of " << strategy.moves.size() << " moves; --json has all.\n";
  }
  int shown = 0;
  for (const int i : order) {
    for (const Move& move : strategy.moves_of(i)) {
      if (++shown > kMovesShown) return;
      const std::string& action = mdp.actions[move.choice];
      out << "  " << name(i) << (action.empty() ? "" : " " + printable(action)) << " -> "
          << name(move.to) << "  " << brief(move.probability) << '\n';
    }
  }
}

}  // namespace

std::string brief(double value, int digits) {
  std::ostringstream out;
  out << std::setprecision(digits) << value;
  return out.str();
}

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return text;
}

std::string summarise(const LoadedModel& model, const api::Report& report) {
  const Solution& solution = report.solution;
  const Mdp& mdp = model.problem.mdp;
  std::ostringstream out;
  if (!model.name.empty()) out << printable(model.name) << '\n';
  out << "Value        " << brief(solution.value, 10)
      << (solution.optimal ? " (proved optimal)\n" : "\n");
  if (solution.lower_bound && !solution.optimal) {
    out << "Lower bound  " << brief(*solution.lower_bound, 10) << " (for any memory)\n";
  }
  out << "Eval         " << printable(model.eval) << "\nWindow d     " << model.problem.window
      << "\nMemory K     " << solution.memory << '\n';
  if (!model.round.empty()) out << "Payoffs rounded to multiples of " << model.round << '\n';
  if (solution.stop_reason == StopReason::kTimeLimit) out << "Stopped at the time limit.\n";
  if (solution.stop_reason == StopReason::kCancelled) out << "Interrupted: the best so far.\n";
  for (std::size_t i = 0; i < mdp.payoffs.size(); ++i) {
    draw(out,
         "Window means of " + printable(mdp.payoffs[i].name) + ", on average " +
             brief(report.evaluation.mean_payoff[i]),
         report.histograms.payoffs[i]);
  }
  draw(out, "Eval of a window", report.histograms.eval);
  list_moves(out, mdp, report);
  return out.str();
}

}  // namespace winmp::cli
