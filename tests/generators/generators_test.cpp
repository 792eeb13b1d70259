#include "generators/generators.hpp"

#include <gmock/gmock.h>

#include "formats/load.hpp"
#include "generators/chance.hpp"
#include "policy/variables.hpp"
#include "support/loading.hpp"

namespace winmp {
namespace {

TEST(Generators, TheValueIsZeroExactlyIfTheInstanceIsSolvable) {
  const auto value = [](const std::string& text) {
    return solve(load_model({text}).problem).value;
  };
  EXPECT_NEAR(value(generate_ring(4, 4)), 0, 1e-14);
  EXPECT_EQ(value(generate_subset_sum("3, 5, 9", "12")), 0);
  EXPECT_GT(value(generate_subset_sum("3, 5, 9", "11")), 0);
  EXPECT_EQ(value(generate_knapsack("4:3 5:4 3:2", "8", "6")), 0);
  EXPECT_GT(value(generate_knapsack("4:3 5:4 3:2", "9", "6")), 0);
  EXPECT_EQ(value(generate_sat("c two clauses\np cnf 2 2\n1 2 0\n-1 0\n")), 0);
  EXPECT_GT(value(generate_sat("p cnf 1 2\n1 0 -1 0")), 0);
}

TEST(Generators, TheFamiliesWithChanceAreValidAtAnySizeAndHaveVariables) {
  for (const auto generate : {generate_radio, generate_queued_radio, generate_maintenance,
                              generate_inventory, generate_server, generate_battery}) {
    for (const int size : {2, 3, 50}) {
      const LoadedModel model = load_model({generate(size, 5)});
      api::check(model.problem);
      EXPECT_TRUE(model.warnings.empty());
      EXPECT_GE(model.problem.mdp.vertices.size(), size);
      EXPECT_FALSE(Valuations(model.problem.mdp).variables().empty());
    }
    EXPECT_THROW(generate(0, 5), Error);
  }
  // Always sending, on a channel that is at its levels 3/8, 3/8 and 1/4 of the time.
  EXPECT_NEAR(samples::optimum({generate_radio(3, 1)}, "-bits"), -(3 * 1 + 3 * 2 + 2 * 5) / 8.0,
              1e-12);
}

}  // namespace
}  // namespace winmp
