#include <gmock/gmock.h>

#include "formats/json/model_writer.hpp"
#include "support/loading.hpp"

namespace winmp {
namespace {

using samples::optimum;
using samples::refusal;
using samples::warnings;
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

TEST(PrismImport, OperatorsBindAsInPrism) {
  const std::vector<std::pair<std::string, double>> cases = {
      {"7 - 2 - 1 + 3", 7},
      {"22 / 4 * 2", 11},
      {"1 + 2 * 3 * 4", 25},
      {"-2 ^ 2", 4},
      {"2 ^ -1.0", 0.5},
      {"2 ^ 2 ^ 3", 256},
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
  EXPECT_THAT(warnings({text}), HasSubstr("rounding noise"));
}

TEST(PrismImport, ARareEventIsAnEdge) {
  const std::string text = R"(dtmc const double safe = 0.99999999999998; module m lost : bool;
    [] !lost -> safe : true + 1 - safe : (lost'=true); [] lost -> true; endmodule label "gone" = lost;)";
  EXPECT_EQ(optimum({text}, "gone"), 1);
  EXPECT_EQ(optimum({text}, "gone", 1, {.constants = {{"safe", "0.99999999999999"}}}), 1);
}

TEST(PrismImport, ARewardKeepsItsNameBeforeALabel) {
  const std::string text = R"(dtmc module m on : bool; [] true -> (on'=!on); endmodule
    label "lit" = on; rewards on : 2; endrewards rewards "lit" on : 8; endrewards rewards "reward" on : 6; endrewards)";
  EXPECT_THAT(mdp_of(text).payoff_names(), ElementsAre("reward_2", "lit", "reward", "lit_2"));
  EXPECT_EQ(optimum({text}, "lit"), 4);
  EXPECT_THAT(warnings({text}), HasSubstr(R"(the label "lit" is "lit_2")"));
}

TEST(PrismImport, ItRescalesOnlyOnRequest) {
  const std::string text =
      R"(dtmc module m on : bool; [] true -> 0.3 : (on'=true) + 0.6 : (on'=false); endmodule label "lit" = on;)";
  EXPECT_THAT(refusal({text}), HasSubstr("--normalise"));
  EXPECT_NEAR(optimum({text}, "lit", 1, {.normalise = true}), 1.0 / 3, 1e-14);
}

TEST(PrismImport, AResultsConstantsHoldButStayDerived) {
  const std::string text = "const n; const fee = 1; const twice = 2 * fee; module m endmodule";
  Overrides overrides{.result = {.constants = {{"n", 7}, {"fee", 5}, {"twice", 10}}}};
  EXPECT_EQ(load_model({text}, overrides).constants,
            (Constants{{"n", 7}, {"fee", 5}, {"twice", 10}}));
  EXPECT_THAT(warnings({text}, overrides),
              HasSubstr(R"(the result's constant "fee", 5. The model has 1.)"));
  overrides.constants["fee"] = "3";
  EXPECT_EQ(load_model({text}, overrides).constants.at("twice"), 6);
}

TEST(PrismImport, ALabelInAGuardIsNotRenamed) {
  const std::string text = R"(module a x : bool; [] !"any" -> (x'=true); endmodule
                              module b = a [x=y] endmodule label "any" = x | y;)";
  EXPECT_EQ(mdp_of(text).vertices.size(), 3);
}

TEST(PrismImport, AnInitBlockMayBeAnyCondition) {
  const std::string module = "module m x : [0..9]; y : [0..9]; b : bool; endmodule ";
  EXPECT_EQ(mdp_of(module + "init x + y = 17 & x > y & !b endinit").vertices[0].id,
            "x=9,y=8,b=false");
  const std::string several = module + "init x = 0 & b endinit rewards true : y; endrewards";
  EXPECT_THAT(warnings({several}), HasSubstr("10 initial states"));
  EXPECT_NEAR(optimum({several}, "reward"), 4.5, 1e-14);
  EXPECT_EQ(optimum({several}, "reward", 1, {.initial = "x=0,y=7,b=true"}), 7);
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
  EXPECT_THAT(first_actions(R"("top" A |[go]| B ||| C)"), ElementsAre("go:ab", "go_2:c"));
  EXPECT_THAT(first_actions(R"("top" "two" ||| C endsystem system "two" A || B)"),
              ElementsAre("go:ab", "go_2:c"));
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
      {"formula f = 1; formula g = 2; module a x : bool; endmodule module b = a [x=y, f=g] "
       "endmodule",
       "cannot be used in a renaming"},
      {"const int third = pow(3, -1); module m endmodule", "no negative power"},
      {"module a endmodule system \"s\" \"s\" endsystem", "used twice"},
      {"mpd module m endmodule", "does not start like a model"},
      {"```\nmdp", "Markdown"},
      {"// caf\xE9\nmdp ?", "not UTF-8"},
      {" \n", "empty"}};
  for (const auto& [text, part] : cases) EXPECT_THAT(refusal({text}), HasSubstr(part));
}

}  // namespace
}  // namespace winmp
