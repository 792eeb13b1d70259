#include "search/gradient/parameters.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace winmp {
namespace {

// A probability of 5e-12: too small to matter, and large enough to come back from.
constexpr double kLeastLogit = -26;

// exp(x) for x from kLeastLogit to 0. Unlike the library's it vectorises, and is the same
// everywhere.
double bounded_exp(double x) {
  x *= 1.0 / 256;
  double y = 1.0 / 40320;
  for (const double term : {1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1.0, 1.0})
    y = y * x + term;
  for (int i = 0; i < 8; ++i) y *= y;
  return y;
}

}  // namespace

Parameters::Parameters(const Arena& arena, const PairGraph& graph) : factors_(graph.target.size()) {
  int count = 0;
  for (const int v : arena.vertices()) {
    for (const int pair : graph.pairs(v)) {
      std::vector<Range> lotteries;
      for (const int c : arena.choices(v)) {
        const bool sure = arena.outcomes(c).size() == 1;
        for (const int o : arena.outcomes(c)) {
          const Range moves{graph.move(pair, o, 0),
                            graph.move(pair, o, graph.pairs(arena.target[o]).size())};
          for (const int e : moves)
            factors_[e] = {sure ? count++ : count, -1, arena.probability[o]};
          if (!sure && moves.size() > 1) lotteries.push_back(moves);
        }
        if (!sure) ++count;
      }
      first_logit_.push_back(count);
      for (const Range moves : lotteries) {
        for (const int e : moves) factors_[e].memory = count++;
        first_logit_.push_back(count);
      }
    }
  }
  logits_.resize(count);
  shares_.resize(count);
  probabilities_.resize(factors_.size());
}

void Parameters::add_up(std::span<const double> by_move, std::vector<double>& by_logit,
                        bool weighted) const {
  by_logit.assign(logits_.size(), 0);
  for (std::size_t e = 0; e < by_move.size(); ++e) {
    const double amount = weighted ? by_move[e] * probabilities_[e] : by_move[e];
    by_logit[factors_[e].option] += amount;
    if (factors_[e].memory >= 0) by_logit[factors_[e].memory] += amount;
  }
}

void Parameters::normalise() {
  for (const int g : groups()) {
    double sum = std::numeric_limits<double>::min();  // The weights may all be 0.
    for (const int i : group(g)) sum += shares_[i];
    const double scale = 1 / sum;
    for (const int i : group(g)) shares_[i] *= scale;
  }
}

const std::vector<double>& Parameters::multiply() {
  normalise();
  for (std::size_t e = 0; e < factors_.size(); ++e) {
    const Factors& factors = factors_[e];
    probabilities_[e] = factors.chance * shares_[factors.option] *
                        (factors.memory < 0 ? 1 : shares_[factors.memory]);
  }
  return probabilities_;
}

void Parameters::assign(std::span<const double> weight, double noise, Random& random) {
  add_up(weight, shares_, false);
  normalise();
  for (std::size_t i = 0; i < logits_.size(); ++i) {
    // Libraries differ in the last bit of a logarithm, which the cast removes.
    logits_[i] = static_cast<float>(std::log(shares_[i] + noise * (1 - random.uniform())));
  }
}

const std::vector<double>& Parameters::probabilities() {
  for (const int g : groups()) {
    double largest = logits_[first_logit_[g]];
    for (const int i : group(g)) largest = std::max(largest, logits_[i]);
    for (const int i : group(g)) logits_[i] = std::max(kLeastLogit, logits_[i] - largest);
  }
  std::transform(logits_.begin(), logits_.end(), shares_.begin(), bounded_exp);
  return multiply();
}

const std::vector<double>& Parameters::rounded(double threshold) {
  probabilities();
  for (const int g : groups()) {
    const auto likeliest =
        std::max_element(shares_.begin() + group(g).first, shares_.begin() + group(g).last) -
        shares_.begin();
    for (const int i : group(g)) {
      if (i != likeliest && shares_[i] < threshold) shares_[i] = 0;
    }
  }
  return multiply();
}

void Parameters::pull_back(std::span<const double> by_move, std::vector<double>& by_logit) const {
  add_up(by_move, by_logit, true);
  for (const int g : groups()) {
    double sum = 0;
    for (const int i : group(g)) sum += by_logit[i];
    for (const int i : group(g)) by_logit[i] -= shares_[i] * sum;
  }
}

}  // namespace winmp
