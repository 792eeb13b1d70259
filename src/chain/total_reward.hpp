// The expected reward that a Markov chain collects before it gets somewhere.
//
// Answers from iteration are not certified. They steer searches, whose results are checked.
#pragma once

#include <span>
#include <vector>

#include "chain/markov_chain.hpp"
#include "model/solver_status.hpp"

namespace winmp {

struct TotalReward {
  SolverStatus status = SolverStatus::kCapped;
  std::vector<double> reward;  // by node
  std::vector<double> time;    // by node: the expected number of steps, or infinity
};

// Until the last node, which every node must be able to reach. Iteration ends when the residual has
// fallen by the factor `fall`, or to rounding.
TotalReward total_reward(const MarkovChain& chain, std::span<const double> reward, double fall = 0);

// Given h on the bottom components, solves h = reward + Ph on all other nodes.
SolverStatus extend_to_transient_nodes(const MarkovChain& chain, std::span<const double> reward,
                                       std::span<double> h);

// Whether an elimination in doubles that gave these times has lost nothing to underflow.
bool within_range_of_doubles(const std::vector<double>& times);

}  // namespace winmp
