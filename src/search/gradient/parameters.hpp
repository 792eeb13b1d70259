// A strategy as softmax parameters.
#pragma once

#include <span>
#include <vector>

#include "model/random.hpp"
#include "window/gradient/pair_graph.hpp"

namespace winmp {

// A pair has one softmax over its options: each next pair of a sure choice, and each choice with
// chance as a whole. Each outcome of the latter has a softmax of its own over the next memory
// state.
class Parameters {
 public:
  Parameters(const Arena& arena, const PairGraph& graph);

  [[nodiscard]] std::vector<double>& logits() { return logits_; }

  // Each logit becomes log(share + noise × a uniform number), where the shares are those of the
  // weights by move. Without weights that is the paper's random start.
  void assign(std::span<const double> weight, double noise, Random& random);

  // The probability of each move. First shifts and bounds the logits, so that none is extreme.
  const std::vector<double>& probabilities();

  // The same for other logits, without the options below `threshold` except the likeliest of each
  // softmax.
  [[nodiscard]] std::vector<double> rounded(std::vector<double> logits, double threshold) const;

  // The chain rule, at the latest probabilities().
  void pull_back(std::span<const double> by_move, std::vector<double>& by_logit) const;

 private:
  struct Factors {
    int option;
    int memory;  // Or -1.
    double chance;
  };

  [[nodiscard]] Range group(int g) const { return {first_logit_[g], first_logit_[g + 1]}; }
  [[nodiscard]] Range groups() const { return {0, static_cast<int>(first_logit_.size()) - 1}; }
  void add_up(std::span<const double> by_move, std::vector<double>& by_logit, bool weighted) const;
  void exponentiate(std::vector<double>& logits, std::vector<double>& shares) const;
  void normalise(std::vector<double>& shares) const;
  void multiply(const std::vector<double>& shares, std::vector<double>& by_move) const;

  std::vector<int> first_logit_{0};  // by softmax
  std::vector<Factors> factors_;     // by move
  std::vector<double> logits_;
  std::vector<double> shares_;
  std::vector<double> probabilities_;
};

}  // namespace winmp
