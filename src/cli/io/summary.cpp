#include "cli/io/summary.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>
#include <utility>

#include "formats/export/policy_text.hpp"
#include "formats/results/findings.hpp"
#include "formats/text.hpp"
#include "formats/tolerances.hpp"
#include "model/stop.hpp"
#include "policy/steps.hpp"

namespace winmp::cli {
namespace {

constexpr int kRows = 12;
constexpr std::size_t kWorstStretches = 12;

std::ostream& heading(std::ostream& out, const std::string& label) {
  return out << std::left << std::setw(13) << label << std::right;
}

std::string per_cent(double share) { return brief(100 * share, 3) + "%"; }

void write_value(std::ostream& out, const ResultParts& result) {
  const Solution& solution = result.solution;
  const std::string& round = result.model.round;
  const std::string scope = round.empty() ? "" : " for the rounded model";
  heading(out, "Value");
  if (solution.value_error > 0) {
    out << brief(solution.value) << " +- " << brief(solution.value_error, 2) << " (an estimate"
        << scope << ", with its 99% confidence interval)\n";
  } else {
    out << brief(solution.value, 10)
        << (solution.optimal ? " (proved optimal" + scope + ")"
            : round.empty()  ? ""
                             : " (for the rounded model)")
        << '\n';
  }
  if (solution.lower_bound && !solution.optimal)
    heading(out, "Lower bound") << brief(*solution.lower_bound, 10) << " (for any memory"
                                << (round.empty() ? "" : "," + scope) << ")\n";
  if (round.empty()) return;
  heading(out, "True value") << (!result.true_value ? "not computed"
                                 : solution.sliding ? "about " + brief(*result.true_value, 4)
                                                    : brief(*result.true_value, 10))
                             << " (of this strategy without rounding)\n";
  out << "Payoffs rounded to multiples of " << printable(round)
      << ". All but the true value is for the rounded model.\n";
}

void write_requirements(std::ostream& out, const ResultParts& result) {
  const Problem& problem = result.model.problem;
  const auto feasibility = feasibility_of(problem, result.solution, result.evaluation);
  if (!feasibility) return;
  heading(out, "Requirements");
  if (feasibility == Feasibility::kImpossible) {
    const std::vector<int>& conflict = result.solution.conflict;
    out << "IMPOSSIBLE: no strategy with any memory meets " << (conflict.empty() ? "them" : "");
    for (std::size_t i = 0; i < conflict.size(); ++i)
      out << (i == 0   ? ""
              : i == 1 ? " together with "
                       : " and ")
          << printable(problem.requirements[conflict[i]].text);
    out << ". This is the closest that was found.\n";
  } else if (feasibility == Feasibility::kMet) {
    out << "all met\n";
  } else {
    out << (result.solution.found_by.empty()
                ? "NOT MET by this strategy\n"
                : "NOT MET, but not proved impossible. This is the closest that was found.\n");
  }
  for (std::size_t i = 0; i < result.evaluation.requirements.size(); ++i) {
    const RequirementCheck& check = result.evaluation.requirements[i];
    heading(out, check.met ? "  met" : "  NOT MET") << printable(problem.requirements[i].text);
    if (problem.requirements[i].kind == Requirement::Kind::kAverage) {
      out << ": it is " << brief(check.measured, check.error > 0 ? 6 : 10);
      if (check.error > 0) out << " +- " << brief(check.error, 2);
    } else if (!check.met) {
      out << ": " << per_cent(check.measured) << " of the windows break it";
    } else if (!check.from_start) {
      out << ": in the long run, but not for certain on the way there";
    }
    out << '\n';
  }
}

// Equal steps in a row are one stretch.
void write_worst_window(std::ostream& out, const Mdp& mdp, const WorstWindow& worst) {
  std::vector<std::pair<std::string, int>> stretches;
  for (const WorstWindow::Step& step : worst.steps) {
    const std::string& action = mdp.actions[step.choice];
    std::string text = mdp.vertices[step.vertex].id + (action.empty() ? "" : " " + action);
    if (step.pay_row != step.choice) {
      const char* separator = " paying ";
      for (const double pay : pay_of(mdp.payoffs, step.pay_row))
        text += std::exchange(separator, "/") + brief(pay);
    }
    if (stretches.empty() || stretches.back().first != text) stretches.emplace_back(text, 0);
    ++stretches.back().second;
  }
  heading(out, "Worst window") << "Eval " << brief(worst.eval) << ", in "
                               << per_cent(worst.probability) << " of the windows"
                               << (worst.sampled ? " (the worst that was sampled)" : "");
  for (std::size_t i = 0; i < std::min(stretches.size(), kWorstStretches); ++i) {
    out << (i == 0 ? ": " : "; ") << printable(stretches[i].first);
    if (stretches[i].second > 1) out << " x" << stretches[i].second;
  }
  out << (stretches.size() > kWorstStretches ? "; ... (--json has all)\n" : "\n");
}

void write_remarks(std::ostream& out, const ResultParts& result) {
  const Solution& solution = result.solution;
  const Mdp& mdp = result.model.problem.mdp;
  if (solution.advice) heading(out, "Advice") << advice_text(solution) << '\n';
  for (const std::string& note : solution.notes) heading(out, "Note") << printable(note) << '\n';
  const Deadlocks deadlocks = deadlocks_of(mdp, solution.strategy, result.evaluation.frequency);
  if (!deadlocks.vertices.empty()) {
    heading(out, "Note") << per_cent(deadlocks.share)
                         << " of the runs end in a vertex that cannot be left, such as "
                         << quote(mdp.vertices[deadlocks.vertices[0]].id) << ".\n";
  }
  if (solution.stop_reason == StopReason::kTimeLimit) out << "Stopped at the time limit.\n";
  if (solution.stop_reason == StopReason::kCancelled) out << "Interrupted: the best so far.\n";
}

void draw(std::ostream& out, const std::string& title, const Histogram& histogram) {
  const auto& bins = histogram.bins;
  if (bins.empty()) return;
  std::vector<std::pair<std::string, double>> rows;
  if (bins.size() <= kRows) {
    for (const auto& [value, p] : bins) rows.emplace_back(brief(value), p);
  } else {
    const double low = bins.front()[0];
    const double width = bins.back()[0] / kRows - low / kRows;
    // An edge at 0 is not to show as rounding noise.
    const auto edge = [&](int i) {
      const double at = low + i * width;
      return brief(std::abs(at) < tolerance::kNoisyDifference * width ? 0 : at, 4);
    };
    for (int i = 0; i < kRows; ++i) rows.emplace_back(edge(i) + " to " + edge(i + 1), 0);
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

void write_histograms(std::ostream& out, const ResultParts& result) {
  const std::vector<Payoff>& payoffs = result.model.problem.mdp.payoffs;
  const Histograms& histograms = result.histograms;
  if (histograms.eval.bins.empty())
    out << "\nThe stop left no time for histograms. `winmp eval` draws them.\n";
  for (std::size_t i = 0; i < histograms.payoffs.size(); ++i) {
    draw(out,
         "Window means of " + printable(payoffs[i].name) + ", on average " +
             brief(result.evaluation.mean_payoff[i]),
         histograms.payoffs[i]);
  }
  draw(out, "Eval of a window", histograms.eval);
}

void write_policy(std::ostream& out, const ResultParts& result) {
  const Problem& problem = result.model.problem;
  const Solution& solution = result.solution;
  try {
    out << '\n'
        << (solution.sliding
                ? short_policy(problem, *solution.sliding)
                : short_policy(problem, solution.strategy, result.evaluation.frequency));
  } catch (const Stopped&) {
    out << "The stop left no time to show the policy. `winmp export --format policy` does.\n";
  }
}

}  // namespace

std::string summarise(const ResultParts& result) {
  const LoadedModel& model = result.model;
  std::ostringstream out;
  if (!model.name.empty()) out << printable(model.name) << '\n';
  write_value(out, result);
  heading(out, "Eval") << printable(model.eval_in_force()) << '\n';
  heading(out, "Window d") << model.problem.window << '\n';
  if (!result.solution.sliding) heading(out, "Memory K") << result.solution.memory << '\n';
  write_requirements(out, result);
  if (result.worst_window) write_worst_window(out, model.problem.mdp, *result.worst_window);
  write_remarks(out, result);
  write_histograms(out, result);
  write_policy(out, result);
  return out.str();
}

}  // namespace winmp::cli
