// The search for a good cycle among the sure choices.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "search/cycles/beam.hpp"
#include "search/cycles/lap_rules.hpp"
#include "search/cycles/lumping.hpp"

namespace winmp {

struct CycleOptions {
  std::vector<int> visits;     // by vertex of the region: how often the cycle may pass it
  double work = 0;             // Roughly in nanoseconds, for the chief search.
  double target = -kInfinity;  // A value at which to stop.
  std::uint64_t seed = 0;      // Breaks ties.
};

// For one strongly connected region without chance. It builds what it needs on first use.
class CycleSearch {
 public:
  // Gives Eval's plan for a region, if one fits.
  using Compiler = std::function<std::optional<Plan>(const Region&)>;

  // The problem must outlive it.
  CycleSearch(const Problem& problem, Region region, Compiler compiler);

  [[nodiscard]] const Region& region() const { return region_; }

  // The best cycle found that breaks no `always`, with its exact value. A stop ends it early.
  Candidate find(const CycleOptions& options);

 private:
  // For the region, or for its lumping.
  struct Aids {
    std::unique_ptr<LapRules> rules;
    std::optional<std::optional<CycleGuide>> guide;
  };

  void search(const Region& region, Aids& aids, const std::vector<int>& visits, Turn turn);

  const Problem& problem_;
  Region region_;
  Compiler compiler_;
  std::optional<std::optional<Lumping>> lumping_;
  Aids own_aids_;
  Aids lumped_aids_;
};

}  // namespace winmp
