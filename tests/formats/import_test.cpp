#include <gmock/gmock.h>

#include "formats/export.hpp"
#include "formats/generators.hpp"
#include "formats/load.hpp"
#include "search/solve.hpp"
#include "support/random_models.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

double optimum(const ModelSource& source, const std::string& eval, int window = 1) {
  const LoadedModel model = load_model(source, {.window = std::to_string(window), .eval = eval});
  return solve(model.problem, {.method = Method::kExact}).value;
}

std::string refusal(const std::string& text) {
  try {
    load_model({text});
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(PrismImport, SynchronisesRenamedModules) {
  const std::string coins = R"(mdp
    const double q = p / 2; const double p = 1/2;
    formula down = !x;
    module a x : bool;
      [toss] down -> q:(x'=true) + 1-q:true;
      [toss] !down -> (x'=false);
    endmodule
    module b = a [x=y] endmodule
    label "both" = x & y;
    rewards [toss] x : mod(-1, 3); endrewards)";
  // Each coin is up a fifth of the time, independently.
  EXPECT_NEAR(optimum({coins}, "both"), 1.0 / 25, 1e-14);
  EXPECT_NEAR(optimum({coins}, "reward"), 2.0 / 5, 1e-14);
}

TEST(PrismImport, ADeadlockEarnsNoActionReward) {
  const std::string text = R"(dtmc module m s:[0..2]; [] s=0 -> (s'=1); [] s=0 -> (s'=2); endmodule
                              rewards "r" [] true : 5; s=2 : 1; endrewards)";
  EXPECT_EQ(load_model({text}).warnings.size(), 1);
  EXPECT_NEAR(optimum({text}, "r"), 0.5, 1e-14);
}

TEST(PrismImport, NamesWhatIsWrong) {
  EXPECT_THAT(refusal("mdp module m s:[0..1]; [] true -> (s'=s+1); endmodule"), HasSubstr("(s=1)"));
  EXPECT_THAT(refusal("mdp const N; module m s:[0..N]; endmodule"), HasSubstr("--const N="));
  EXPECT_THAT(refusal("ctmc module m endmodule"), HasSubstr("\"ctmc\" is not supported"));
  EXPECT_THAT(refusal("formula f = f; module m [] f -> true; endmodule"), HasSubstr("itself"));
  EXPECT_THAT(refusal("const a = " + std::string(9000, '(')), HasSubstr("nested"));
  EXPECT_THAT(refusal("@type: POMDP\n"), HasSubstr("POMDP"));
}

TEST(ExplicitImport, ReadsTheFilesBesideTheTransitions) {
  const std::map<std::string, std::string> files = {{"m.lab", "0=\"init\" 1=\"far\"\n0: 0\n1: 1\n"},
                                                    {"m.trew", "2 3 1\n0 1 1 6\n"}};
  const ModelSource source{"2 3 4\n0 0 0 1 stay\n0 1 1 1 go\n1 0 0 0.5\n1 0 1 0.5\n", "m.tra",
                           [&](const std::string& name) {
                             return files.contains(name) ? std::optional(files.at(name))
                                                         : std::nullopt;
                           }};
  EXPECT_NEAR(optimum(source, "-reward"), -2, 1e-14);
  EXPECT_NEAR(optimum(source, "-far"), -2.0 / 3, 1e-14);
}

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
