// The relaxation behind the stationary bound, as a concave function of its prices.
//
// A relaxed controller faces one window of one term, and knows where in it it stands. It pays a
// price for each choice at each position, and a potential where the window ends. A choice's prices
// add up to its cost, so a real strategy, which makes it equally often at every position, pays just
// that. docs/methods.md has the proof.
#pragma once

#include <optional>
#include <vector>

#include "window/tables/automaton.hpp"

namespace winmp {

// A Plan whose tables are automata.
struct RelaxedTerms {
  double constant = 0;
  std::vector<double> step_cost;  // by choice
  std::vector<Automaton> terms;

  // Of one pass forwards and backwards, roughly in nanoseconds.
  [[nodiscard]] double work(const Arena& arena) const;
  // From the lowest Eval to the highest.
  [[nodiscard]] double span() const;
};

// One joint term if `work` pays for enough passes over it, or else one for each, or nothing.
std::optional<RelaxedTerms> relaxed_terms(const Measure& measure, const Region& region,
                                          TableOptions options, double work);

// One for each term, if they fit.
std::optional<RelaxedTerms> separate_terms(const Measure& measure, const Region& region,
                                           double most_bytes);

class Relaxation {
 public:
  // With several blocks, it keeps as many windows open, evenly spaced, and one closes at the end of
  // each block. `scale` is about the gap to the optimum. The arena must outlive it.
  Relaxation(const Arena& arena, const RelaxedTerms& terms, int blocks, double scale);

  // The work of a pass with so many blocks, at most. Infinite unless they divide every window.
  static double work_with_blocks(const Arena& arena, const RelaxedTerms& terms, int blocks);

  [[nodiscard]] std::size_t size() const { return size_; }  // The number of prices.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double work() const { return work_; }

  // A bound, whatever the prices are.
  double certified(const std::vector<double>& prices);

  // The prices of a relaxation of the same terms in one block, with each choice's prices at the
  // same place in a block added up.
  [[nodiscard]] std::vector<double> folded(const std::vector<double>& prices, int blocks) const;

  // A step of value iteration on the potentials, which gradients move only slowly.
  void settle_potentials(std::vector<double>& prices);

  // The bound with each minimum rounded off over a width of `temperature`, and its gradient.
  double smoothed(const std::vector<double>& prices, double temperature,
                  std::vector<double>& gradient);

  // By term, then by age from 1, [vertex × width + cell]: what a window will still cost.
  std::vector<std::vector<std::vector<double>>> costs_to_go(const std::vector<double>& prices);

 private:
  struct Term {
    Automaton automaton;  // Of one block. Its age 0 has a cell for each state of the older windows.
    std::vector<int> restart;         // by cell of the last age: the cell of age 0 that follows
    std::size_t first_price = 0;      // [age × choices + choice]
    std::size_t first_potential = 0;  // [vertex × width + cell]
    std::vector<std::vector<double>> to_go;  // by age
    std::vector<std::vector<float>>
        taken;  // by age, [choice × width + cell]: its share against those before it
  };

  static Term in_blocks(const Automaton& whole, int blocks);
  void centre(const std::vector<double>& prices);
  void backward(Term& term, const std::vector<double>& prices, double temperature);
  void forward(const Term& term, std::vector<double> mass, std::vector<double>& gradient) const;

  const Arena& arena_;
  double constant_;
  double scale_;
  std::vector<double> step_cost_;
  std::vector<Term> terms_;
  int positions_ = 0;  // Of all terms together.
  std::size_t size_ = 0;
  double work_ = 0;
  std::vector<double> shift_;  // by choice: added to each price, so that they add up to its cost
};

}  // namespace winmp
