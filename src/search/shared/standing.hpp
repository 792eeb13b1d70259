// What is known about one end component. Methods learn from each other only through this.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

#include "chain/end_components.hpp"
#include "model/problem.hpp"
#include "search/options.hpp"
#include "search/shared/candidate.hpp"

namespace winmp {

struct Standing {
  Standing(const Problem& problem, const SearchOptions& options, const Region& region, int index,
           double share)
      : problem(problem), options(options), region(region), index(index), share(share) {}

  const Problem& problem;
  const SearchOptions& options;
  const Region& region;
  int index;
  double share;  // This component's part of the default amount of work.

  Candidate best;  // Within the memory allowed.
  std::string found_by;
  double lower_bound = -kInfinity;

  // Strategies to start from. Nothing on a level may depend on K or on a higher level: that is why
  // more memory never gives a worse result.
  Candidate ideal;  // With any amount of memory.
  bool ideal_is_optimal = false;
  std::map<int, Candidate> hints;  // by level

  // Makes it the best, if it is allowed and better.
  void offer(const Candidate& candidate, const std::string& finder);
  void set_ideal(Candidate candidate, bool optimal);

  [[nodiscard]] bool solved() const;
  // The amounts of memory through which the search climbs, ascending.
  [[nodiscard]] std::vector<int> levels() const;
  // A seed that depends on the user's, on the component and on these.
  [[nodiscard]] std::uint64_t seed(std::initializer_list<int> parts) const;
};

}  // namespace winmp
