#include <gmock/gmock.h>

#include <random>

#include "formats/lines.hpp"
#include "support/loading.hpp"

namespace winmp {
namespace {

using samples::optimum;
using samples::refusal;
using testing::ElementsAre;
using testing::HasSubstr;

using Files = std::map<std::string, std::string>;

ModelSource with_files(std::string_view transitions, const Files& files) {
  return {transitions, "m.tra", [files](const std::string& name) {
            return files.contains(name) ? std::optional(files.at(name)) : std::nullopt;
          }};
}

constexpr std::string_view kMdp = "2 3 4\n0 0 0 1 stay\n0 1 1 1 go\n1 0 0 0.5\n1 0 1 0.5\n";
constexpr std::string_view kChain = "2 3\n0 0 0.75\n0 1 0.25\n1 0 1\n";

TEST(ExplicitImport, ReadsTheFilesBesideTheTransitions) {
  const ModelSource source =
      with_files(kMdp, {{"m.lab", "0=\"init\" 1=\"far\" 2=\"never\"\n0: 0\n1: 1\n"},
                        {"m.trew", "2 3 1\n0 1 1 6\n"}});
  EXPECT_NEAR(optimum(source, "-reward"), -2, 1e-14);
  EXPECT_NEAR(optimum(source, "never - far"), -2.0 / 3, 1e-14);
}

TEST(ExplicitImport, StartsInStateZeroWithoutLabels) {
  EXPECT_EQ(optimum(with_files("2 2\n0 0 1\n1 1 1\n", {{"m.srew", "2 1\n0 5\n"}}), "reward"), 5);
}

TEST(ExplicitImport, ReadsAllPartsFromOneFile) {
  const std::string text = "# Transitions (MDP)\n" + std::string(kMdp) +
                           R"(
# States)"
                           " \t"
                           R"(
(x,up)
0:(3,false)
1:(4,true)

# Labels
0="init" 1="deadlock" 2="far"
1: 0 2

# Reward structure "fuel"
# State rewards
2 1
1 3

# Reward structure "fuel"
# Transition rewards
2 3 1
0 1 1 6
)";
  const Mdp mdp = load_model({text}).problem.mdp;
  EXPECT_THAT(mdp.payoff_names(), ElementsAre("far", "fuel"));
  EXPECT_EQ(mdp.vertices[mdp.initial.value_or(0)].id, "x=4,up=true");
  EXPECT_NEAR(optimum({text}, "-fuel"), -4, 1e-14);
}

TEST(ExplicitImport, AChainsRewardMayDependOnTheOutcome) {
  // One step in five leaves state 0.
  const ModelSource source = with_files(kChain, {{"m.trew", "2 1\n0 1 10\n"}});
  EXPECT_NEAR(optimum(source, "reward == 10"), 0.2, 1e-14);
}

TEST(ExplicitImport, AnMdpsRewardMayDependOnTheOutcome) {
  // Two steps in three are in state 1, and half of those stay.
  const ModelSource source = with_files(kMdp, {{"m.trew", "2 3 1\n1 0 1 6\n"}});
  EXPECT_NEAR(optimum(source, "-(reward == 6)"), -1.0 / 3, 1e-14);
}

TEST(ExplicitImport, ARewardKeepsItsNameBeforeALabel) {
  const std::string text = std::string(kChain) +
                           "# Labels\n0=\"init\" 1=\"far\"\n0: 0\n1: 0 1\n"
                           "# Reward structure \"far\"\n# State rewards\n2 1\n1 15\n";
  EXPECT_NEAR(optimum({text}, "far"), 3, 1e-14);
  EXPECT_THAT(samples::warnings({text}),
              testing::AllOf(HasSubstr("far_2"), HasSubstr("2 initial states")));
}

TEST(ExplicitImport, NamesWhatIsWrong) {
  EXPECT_THAT(refusal(with_files(kMdp, {{"m.trew", "2 3 1\n0 0 1 6\n"}})),
              HasSubstr("which it lacks"));
  EXPECT_THAT(refusal(with_files(kMdp, {{"m.sta", "(x)\n0:(1)\n"}})),
              HasSubstr("\"m.sta\", line 2"));
  EXPECT_THAT(refusal(with_files(kMdp, {{"m.srew", "7 0\n"}})), HasSubstr("another number"));
  EXPECT_THAT(refusal({"1 1\n0 0 200\n"}), HasSubstr("CTMC"));
  EXPECT_THAT(refusal({"1 1 1 1\n"}), HasSubstr("POMDP"));
  EXPECT_THAT(refusal({"1 1\n0 0 [0.4,1]\n"}), HasSubstr("Intervals"));
  EXPECT_THAT(refusal({"1 1\n0 0 1,0\n"}), HasSubstr("decimal comma"));
  EXPECT_THAT(refusal({"2 2\n0 0 1\n"}), HasSubstr("cut short"));
  EXPECT_THAT(refusal({"0=\"init\"\n0: 0\n"}), HasSubstr("Give the .tra"));
}

TEST(DrnImport, NamesVerticesByTheirValuations) {
  const std::string text =
      "@type: MDP\n@reward_models\nr\n@nr_states\n1\n@model\n"
      "state 0 [2] init \"a b\"\n//[x=-1\t& !on\t& ok]\n\taction __NOLABEL__ [1/2]\n\t\t0 : 1\n";
  const Mdp mdp = load_model({text}).problem.mdp;
  EXPECT_EQ(mdp.vertices[0].id, "x=-1,on=false,ok=true");
  EXPECT_THAT(mdp.actions, ElementsAre("0"));
  EXPECT_EQ(optimum({text}, "r + a_b"), 3.5);
}

TEST(DrnImport, ABlankIsARewardWithoutAName) {
  const auto with_names = [](const std::string& names) {
    return "@type: DTMC\n@reward_models\n" + names +
           "\n@nr_states\n1\n@model\nstate 0 [4, 9] init\naction 0\n0 : 1\n";
  };
  EXPECT_EQ(optimum({with_names(" gas ")}, "gas"), 9);
  EXPECT_EQ(optimum({with_names("gas  ")}, "gas"), 4);
  EXPECT_EQ(optimum({with_names("  oil   gas")}, "gas"), 9);
}

TEST(DrnImport, NamesWhatIsWrong) {
  const std::string start =
      "@type: MDP\n@nr_states\n1\n@nr_choices\n2\n@model\nstate 0\naction a\n";
  EXPECT_THAT(refusal({"@type: POMDP\n"}), HasSubstr("POMDP"));
  EXPECT_THAT(refusal({start + "0 : [0.4, 1]\n"}), HasSubstr("line 9: Found"));
  EXPECT_THAT(refusal({start + "0 : 1\n"}), HasSubstr("cut short"));
  EXPECT_THAT(refusal({start + "0 : 0.5\naction b\n0 : 1\n"}),
              HasSubstr("line 8: The probabilities"));
}

std::string repeated(std::string_view part, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += part;
  return text;
}

// Each file has a fault near its start, which a reader would meet before it had stored too much.
TEST(ListedImport, RefusesALargeModelBeforeReadingIt) {
  const std::string rewards = " [" + repeated("1,", 999) + "1]";
  const std::string fault = "\naction a\n0 : half\n";
  const std::string one_state = "@type: MDP\n@nr_states\n1\n@model\nstate 0";
  EXPECT_THAT(refusal({one_state + rewards + fault + repeated("\taction a\n", 40'000)}),
              HasSubstr("payoff entries"));
  EXPECT_THAT(refusal({one_state + rewards + fault + repeated("// action a\n", 40'000)}),
              HasSubstr("half"));
  EXPECT_THAT(refusal({"@type: MDP\n@nr_states\n50000\n@model\nstate 0" + rewards + fault}),
              HasSubstr("payoff entries"));
  EXPECT_THAT(refusal({"1 4000001 4000001\n0 0 0 half\n"}), HasSubstr("4000000 choices"));
}

TEST(ListedImport, ReadsAProbabilityAsTheNearestDouble) {
  std::mt19937 random(1);
  for (int i = 0; i < 2000; ++i) {
    std::string text = "0.";
    for (int digit = 0; digit <= i % 20; ++digit) text += std::to_string(random() % 10);
    if (i % 3 == 0) text += "e-" + std::to_string(random() % 30);
    Lines lines(text);
    lines.next();
    EXPECT_EQ(lines.probability(0), std::stod(text)) << text;
  }
}

}  // namespace
}  // namespace winmp
