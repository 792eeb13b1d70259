#include <gmock/gmock.h>

#include "formats/json/model_writer.hpp"
#include "support/loading.hpp"

namespace winmp {
namespace {

using samples::optimum;
using samples::refusal;
using testing::ElementsAre;
using testing::HasSubstr;

Mdp mdp_of(const std::string& text) { return load_model({text}).problem.mdp; }

double value_of(const std::string& expression) {
  return load_model({"const double v = " + expression + "; module m endmodule"}).constants.at("v");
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

TEST(PrismImport, OperatorsBindAsInPrismsManual) {
  const std::vector<std::pair<std::string, double>> cases = {
      {"7 - 2 - 1 + 3", 7},
      {"22 / 4 * 2", 11},
      {"1 + 2 * 3 * 4", 25},
      {"-2 ^ 2", 4},
      {"2 ^ -1.0", 0.5},
      {"round(-1.5)", -1},
      {"min(4) + max(1, 5, 2)", 9},
      {"func(mod, 7, 4)", 3},
      {"log(8, 2)", 3},
      {"!1 = 2 ? 1 : 0", 1},
      {"true = !false ? 1 : 0", 1},
      {"true | false & false ? 1 : 0", 1},
      {"false => false <=> false ? 1 : 0", 1},
      {"false ? 1 : true ? 2 : 3", 2},
      {"1 /* one */ +\u00A02", 3}};
  for (const auto& [text, value] : cases) EXPECT_DOUBLE_EQ(value_of(text), value) << text;
}

TEST(PrismImport, ReadsLongGuardsAndDeepBrackets) {
  std::string sum = "0";
  for (int i = 0; i < 5000; ++i) sum += " + 1";
  EXPECT_EQ(value_of(sum), 5000);
  EXPECT_EQ(value_of(std::string(900, '(') + "1" + std::string(900, ')')), 1);
}

TEST(PrismImport, RoundingNoiseIsNoEdge) {
  const std::string text = R"(dtmc module m s:[0..1];
    [] s=0 -> 0.7:true + 0.3:true + (1-0.7-0.3):(s'=1); [] s=1 -> true; endmodule)";
  EXPECT_EQ(mdp_of(text).vertices.size(), 1);
}

TEST(PrismImport, ALabelInAGuardIsNotRenamed) {
  const std::string text = R"(module a x : bool; [] !"any" -> (x'=true); endmodule
                              module b = a [x=y] endmodule label "any" = x | y;)";
  EXPECT_EQ(mdp_of(text).vertices.size(), 3);
}

TEST(PrismImport, AnInitBlockMayBeAnyConditionThatOneStateMeets) {
  const std::string module = "module m x : [0..9]; y : [0..9]; b : bool; endmodule ";
  EXPECT_EQ(mdp_of(module + "init x + y = 17 & x > y & !b endinit").vertices[0].id,
            "x=9,y=8,b=false");
  EXPECT_THAT(refusal({module + "init x = 0 & b endinit"}), HasSubstr("Several initial states"));
  EXPECT_THAT(refusal({module + "init x = 10 endinit"}), HasSubstr("No state"));
}

TEST(PrismImport, AnIntegerNeedsNoBounds) {
  EXPECT_EQ(mdp_of("module m x : int; [] x > -3 -> (x'=x-1); endmodule").vertices.back().id,
            "x=-3");
}

TEST(PrismImport, ASystemBlockSaysWhoSynchronises) {
  const auto first_actions = [](const std::string& system) {
    const Mdp mdp = mdp_of(R"(module A a : bool; [go] !a -> (a'=true); endmodule
        module B = A [a=b] endmodule module C = A [a=c] endmodule system )" +
                           system + " endsystem");
    std::vector<std::string> steps;
    for (const int c : mdp.arena.choices(0)) {
      std::string step = mdp.actions[c] + ":";
      for (const std::string name : {"a", "b", "c"}) {
        if (mdp.vertices[mdp.arena.target[c]].id.find(name + "=true") != step.npos) step += name;
      }
      steps.push_back(step);
    }
    return steps;
  };
  EXPECT_THAT(first_actions("A || B || C"), ElementsAre("go:abc"));
  EXPECT_THAT(first_actions("A ||| B || C"), ElementsAre("go:a", "go_2:bc"));
  EXPECT_THAT(first_actions("(A ||| B) |[go]| C"), ElementsAre("go:ac", "go_2:bc"));
  EXPECT_THAT(first_actions("(A || B) / {go} || C"), ElementsAre("A:ab", "go:c"));
  EXPECT_THAT(first_actions("A {go <- run} || B || C"), ElementsAre("run:a", "go:bc"));
  EXPECT_THAT(first_actions("A {go <- run} |[run]| (B || C)"), ElementsAre("go:bc"));
}

TEST(PrismImport, AChainPaysTheRewardOfTheCommandThatItDraws) {
  const std::string text = R"(dtmc module m s : [0..1];
      [heads] s=0 -> true; [tails] s=0 -> (s'=1); [] s=1 -> (s'=0); endmodule
      rewards "r" [heads] true : 4; endrewards)";
  // Two steps in three start at s=0, and half of those are heads.
  EXPECT_NEAR(optimum({text}, "r"), 4.0 / 3, 1e-14);
  // Heads is followed by heads half of the time. Averaged rewards would never give a mean of 4.
  EXPECT_NEAR(optimum({text}, "r == 4", 2), 1.0 / 6, 1e-14);
  EXPECT_NEAR(optimum({write_model(load_model({text}))}, "r == 4", 2), 1.0 / 6, 1e-14);
}

TEST(PrismImport, IndexedGuardsGiveTheModelThatPlainOnesDo) {
  const auto written = [](const std::string& equals) {
    std::string text = "module m s : [0..19]; [] s > 15 -> (s'=0);";
    for (int i = 0; i < 40; ++i) {
      text += "[] " + equals + std::to_string(i * 7 % 20) +
              " -> (s'=" + std::to_string(i * i % 19) + ");";
    }
    return write_model(load_model({text + "endmodule"}));
  };
  EXPECT_EQ(written("s="), written("s+0="));
}

TEST(PrismImport, NamesWhatIsWrong) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"mdp module m s:[0..1];\n [] true -> (s'=s+1); endmodule",
       R"x(line 2, column 2: In the state (s=1), the command "[] true -> (s'=s+1)" sets)x"},
      {"mdp const N; module m s:[0..N]; endmodule", "--const N="},
      {"ctmc module m endmodule", "\"ctmc\" is not supported"},
      {"dtmc\n0 1 1\n", "Storm's explicit format"},
      {"formula f = f; module m [] f -> true; endmodule", "itself"},
      {"const a = " + std::string(9000, '('), "nested"},
      {"module m s:[0..1]; [] true -> (s’=0); endmodule", "curly quote"},
      {"module m s:[0..1]; [] true -> 0,5:true + 0,5:true; endmodule", "decimal comma"},
      {"module m s:[0..1]; [] true -> [0.4,0.6]:true; endmodule", "Interval"},
      {"module m s:[0..1]; [] true -> ", "cut short"},
      {"module a endmodule module b endmodule system a endsystem", "lacks the module \"b\""},
      {"module a endmodule system a ||| a |[x]| a endsystem", "brackets"},
      {"mpd module m endmodule", "does not start like a model"},
      {"```\nmdp", "Markdown"},
      {"// caf\xE9\nmdp ?", "not UTF-8"},
      {" \n", "empty"}};
  for (const auto& [text, part] : cases) EXPECT_THAT(refusal({text}), HasSubstr(part));
}

}  // namespace
}  // namespace winmp
