#include "generators/generators.hpp"

#include <gmock/gmock.h>

#include "formats/load.hpp"
#include "search/solve.hpp"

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

}  // namespace
}  // namespace winmp
