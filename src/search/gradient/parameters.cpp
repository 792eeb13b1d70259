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

void Parameters::exponentiate(std::vector<double>& logits, std::vector<double>& shares) const {
  for (const int g : groups()) {
    double largest = logits[first_logit_[g]];
    for (const int i : group(g)) largest = std::max(largest, logits[i]);
    for (const int i : group(g)) logits[i] = std::max(kLeastLogit, logits[i] - largest);
  }
  std::transform(logits.begin(), logits.end(), shares.begin(), bounded_exp);
  normalise(shares);
}

void Parameters::normalise(std::vector<double>& shares) const {
  for (const int g : groups()) {
    double sum = std::numeric_limits<double>::min();  // The weights may all be 0.
    for (const int i : group(g)) sum += shares[i];
    const double scale = 1 / sum;
    for (const int i : group(g)) shares[i] *= scale;
  }
}

void Parameters::multiply(const std::vector<double>& shares, std::vector<double>& by_move) const {
  for (std::size_t e = 0; e < factors_.size(); ++e) {
    const Factors& factors = factors_[e];
    by_move[e] =
        factors.chance * shares[factors.option] * (factors.memory < 0 ? 1 : shares[factors.memory]);
  }
}

void Parameters::assign(std::span<const double> weight, double noise, Random& random) {
  add_up(weight, shares_, false);
  normalise(shares_);
  for (std::size_t i = 0; i < logits_.size(); ++i) {
    // Libraries differ in the last bit of a logarithm, which the cast removes.
    logits_[i] = static_cast<float>(std::log(shares_[i] + noise * (1 - random.uniform())));
  }
}

const std::vector<double>& Parameters::probabilities() {
  exponentiate(logits_, shares_);
  multiply(shares_, probabilities_);
  return probabilities_;
}

std::vector<double> Parameters::rounded(std::vector<double> logits, double threshold) const {
  std::vector<double> shares(logits.size());
  exponentiate(logits, shares);
  for (const int g : groups()) {
    const auto likeliest =
        std::max_element(shares.begin() + group(g).first, shares.begin() + group(g).last) -
        shares.begin();
    for (const int i : group(g)) {
      if (i != likeliest && shares[i] < threshold) shares[i] = 0;
    }
  }
  normalise(shares);
  std::vector<double> by_move(factors_.size());
  multiply(shares, by_move);
  return by_move;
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
