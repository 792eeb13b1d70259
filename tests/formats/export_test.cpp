#include "formats/export/export.hpp"

#include <gmock/gmock.h>

#include "support/loading.hpp"
#include "support/random_models.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

using samples::optimum;
using testing::HasSubstr;

TEST(Export, AChainReadBackHasItsStrategysValue) {
  for (const int seed : Range{0, 16}) {
    Random random(seed);
    const std::string& eval = samples::evals()[seed % 8];
    const Problem problem = samples::problem_of(samples::random_mdp(random), eval, 3, 2);
    const Strategy strategy = samples::random_strategy(problem, random);
    for (const char* format : {"prism", "drn"}) {
      EXPECT_NEAR(optimum({export_strategy(problem.mdp, strategy, format)}, eval, 3),
                  evaluate(problem, strategy).value, 1e-10);
    }
  }
}

TEST(Export, NamesStayText) {
  Problem problem = samples::two_states(2, 1);
  problem.mdp.vertices[0].id = "=a,\"b\"";
  const Strategy loop{{{0, 0}}, {0, 1}, {{0, 0, 1}}};
  EXPECT_THAT(export_strategy(problem.mdp, loop, "csv"), HasSubstr(R"("'=a,""b""",0)"));
  EXPECT_THAT(export_strategy(problem.mdp, loop, "dot"), HasSubstr(R"("=a,\"b\" / 0")"));
}

}  // namespace
}  // namespace winmp
