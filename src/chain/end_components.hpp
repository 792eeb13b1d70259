// The parts of an MDP in which a strategy can stay for ever, and the ways to get somewhere in them.
#pragma once

#include <vector>

#include "model/mdp.hpp"
#include "model/strategy.hpp"

namespace winmp {

// An arena of its own, whose vertices and choices stand for those of the MDP.
struct Region {
  Arena arena;
  std::vector<int> vertex;  // by own vertex: the MDP's
  std::vector<int> choice;  // by own choice: the MDP's

  // By own outcome: the row of Payoff::units that the step pays.
  [[nodiscard]] std::vector<int> pay_rows() const;
};

// The vertices that `start` can reach, or all of them, with all their choices.
Region reachable_region(const Arena& arena, std::optional<int> start);

// A strategy's chain: a vertex for each pair and a sure choice for each move.
Region region_of(const Strategy& strategy);

// The maximal end components of a region: strongly connected, with just the choices that stay
// inside. Vertices and choices keep their order. With `sure_only`, choices with chance are left
// out.
std::vector<Region> end_components(const Region& region, bool sure_only = false);

// Sets policy[v] for each vertex that is no goal but can reach one, to the first choice of a path
// with the least sum of 1 / probability. In an end component that reaches a goal almost surely.
void steer_to(const Arena& arena, const std::vector<bool>& goal, std::vector<int>& policy);

}  // namespace winmp
