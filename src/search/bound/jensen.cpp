#include "search/bound/jensen.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "classic/linear_program.hpp"
#include "classic/mean_payoff.hpp"
#include "model/stop.hpp"

namespace winmp {
namespace {

constexpr int kMostLetters = 32;
constexpr int kMostPolicies = 24;
constexpr int kMostWords = 100;  // For each policy.
constexpr double kSolvesInTheBudget = 6;

// A window of one term, and how often it has each letter.
struct Word {
  double priced = 0;  // Its value less the prices that it gets back, rounded down.
  double value = 0;
  std::vector<double> share;
};

Word cheapest_word(const Automaton& term, std::span<const double> price) {
  const int length = term.length();
  std::vector<std::vector<double>> to_go(length + 1, term.value);
  const auto through = [&](int t, int letter, int cell) {
    return to_go[t + 1][term.step(t, letter)[cell]] - price[letter] / length;
  };
  for (int t = length - 1; t >= 0; --t) {
    to_go[t].assign(term.width[t], kInfinity);
    for (const int letter : Range{0, term.letters}) {
      for (const int cell : Range{0, term.width[t]})
        to_go[t][cell] = std::min(to_go[t][cell], through(t, letter, cell));
    }
  }
  Word word{.share = std::vector<double>(term.letters)};
  int cell = 0;
  for (const int t : Range{0, length}) {
    int letter = 0;
    while (letter + 1 < term.letters && through(t, letter, cell) > to_go[t][cell]) ++letter;
    word.share[letter] += 1.0 / length;
    cell = term.step(t, letter)[cell];
  }
  word.value = term.value[cell];
  double size = std::abs(word.value);
  for (const double own : price) size += std::abs(own);
  word.priced = to_go[0][0] - 2 * (length + 1) * tolerance::kRoundoff * size;
  return word;
}

// Row 0 mixes the policies. Each other row says that steps and windows have a letter equally often.
class JensenProgram {
 public:
  JensenProgram(const Arena& arena, const RelaxedTerms& terms, int rows)
      : arena_(arena), terms_(terms), prices_(rows), program_(first_unit(rows)) {
    int row = 1;
    for (const Automaton& term : terms.terms) {
      first_row_.push_back(row);
      for (const int letter : Range{0, term.letters}) {
        std::vector<double> entries(rows);
        entries[row++] = 1;
        basis_.push_back(program_.add_column(term.steady_value(letter), std::move(entries)));
      }
    }
  }

  double solve(double most_work) {
    double bound = -kInfinity;
    double work = 0;
    const auto has_work_left = [&] { return work + program_.work() < most_work; };
    for (int left = iteration_cap(kMostPolicies); left > 0 && has_work_left(); --left) {
      const std::vector<double> cost = priced_steps();
      const MeanPayoffSolution classic =
          solve_mean_payoff(arena_, cost, {most_work / kSolvesInTheBudget});
      if (classic.status == SolverStatus::kStopped) break;
      work += classic.work;
      double own = sum_below(terms_.constant, classic.lower_bound);
      for (std::size_t k = 0; k < first_row_.size(); ++k) own = sum_below(own, word_of(k).priced);
      bound = std::max(bound, own);
      if (!add_policy(classic)) break;
      for (int words = iteration_cap(kMostWords); words > 0 && settle() && has_work_left();
           --words) {
        for (const Automaton& term : terms_.terms) work += 2 * term.letters * term.cells();
      }
    }
    return bound;
  }

 private:
  static std::vector<double> first_unit(int rows) {
    std::vector<double> right(rows);
    right[0] = 1;
    return right;
  }

  [[nodiscard]] Word word_of(std::size_t k) const {
    return cheapest_word(terms_.terms[k],
                         std::span(prices_).subspan(first_row_[k], terms_.terms[k].letters));
  }

  [[nodiscard]] std::vector<double> priced_steps() const {
    std::vector<double> cost = terms_.step_cost;
    for (const int c : Range{0, arena_.choice_count()}) {
      for (const int o : arena_.outcomes(c)) {
        for (std::size_t k = 0; k < first_row_.size(); ++k)
          cost[c] = sum_below(
              cost[c], arena_.probability[o] * prices_[first_row_[k] + terms_.terms[k].letter[o]]);
      }
    }
    return cost;
  }

  // False if it is no better than those before.
  bool add_policy(const MeanPayoffSolution& classic) {
    std::vector<double> entries = first_unit(static_cast<int>(prices_.size()));
    double cost = 0;
    for (std::size_t i = 0; i < classic.best.vertices.size(); ++i) {
      const int c = classic.policy[classic.best.vertices[i]];
      const double share = classic.best.visits.share[i];
      cost += share * terms_.step_cost[c];
      for (const int o : arena_.outcomes(c)) {
        for (std::size_t k = 0; k < first_row_.size(); ++k)
          entries[first_row_[k] + terms_.terms[k].letter[o]] -= share * arena_.probability[o];
      }
    }
    if (started_ && !program_.improves(cost, entries)) return false;
    const int column = program_.add_column(cost, std::move(entries));
    if (std::exchange(started_, true)) return true;
    basis_.push_back(column);
    program_.start_at(basis_);
    return true;
  }

  // Solves the program, and returns whether some window would improve it.
  bool settle() {
    throw_if_stopped();
    static_cast<void>(program_.solve());  // Any prices give a bound.
    prices_ = program_.prices();
    bool grown = false;
    for (std::size_t k = 0; k < first_row_.size(); ++k) {
      const Word word = word_of(k);
      std::vector<double> entries(prices_.size());
      std::copy(word.share.begin(), word.share.end(), entries.begin() + first_row_[k]);
      if (!program_.improves(word.value, entries)) continue;
      program_.add_column(word.value, std::move(entries));
      grown = true;
    }
    return grown;
  }

  const Arena& arena_;
  const RelaxedTerms& terms_;
  std::vector<int> first_row_;  // by term
  std::vector<int> basis_;      // Until the first policy completes it.
  bool started_ = false;
  std::vector<double> prices_;  // by row
  LinearProgram program_;
};

}  // namespace

double jensen_bound(const Arena& arena, const RelaxedTerms& terms, double most_work) {
  int letters = 0;
  for (const Automaton& term : terms.terms) letters += term.letters;
  if (letters > kMostLetters) return -kInfinity;
  return JensenProgram(arena, terms, 1 + letters).solve(most_work);
}

}  // namespace winmp
