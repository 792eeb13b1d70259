#include <regex>

#include "cli/shell.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

class Commands : public Shell {
 protected:
  // Solves a model with one payoff x. Evaluating the result must give the same value.
  double solved(const std::string& vertices, const std::string& rest) {
    write("m.json", R"({"payoffs": ["x"], "vertices": [)" + vertices + "], " + rest + "}");
    const double found = value("winmp solve m.json -o r.json");
    EXPECT_NEAR(value("winmp eval m.json r.json"), found, 1e-9);
    return found;
  }
};

TEST_F(Commands, ReachesThePapersValuesForExampleOne) {
  const std::array bounds{1.4351, 0.9413, 0.6950, 0.5284, 0.3949, 0.2688, 0.125 + 1e-12};
  for (int k = 1; k <= 7; ++k) {
    const double found = value("winmp solve examples/two-states.json -K " + std::to_string(k));
    EXPECT_LE(found, bounds.at(k - 1));
    EXPECT_GE(found, 0.125 - 1e-12);
  }
}

TEST_F(Commands, EveryEngineEvaluatesFigureOne) {
  for (const std::string engine : {"compiled", "paper", "dfs"}) {
    EXPECT_NEAR(value("winmp eval examples/two-states.json figure-1.json --engine " + engine),
                0.941165851403, 1e-11);
  }
}

TEST_F(Commands, KeepsOutOfATrap) {
  EXPECT_EQ(
      solved(R"({"id": "up", "next": ["up", "pit"]}, {"id": "pit", "pay": [3], "next": "pit"})",
             R"("eval": "x", "window": 3)"),
      0);
}

TEST_F(Commands, WeighsBottomComponentsFromTheInitialVertex) {
  const std::string draw = R"({"id": "s", "next": {"w": 0.3, "l": 0.7}}, {"id": "w", "next": "w"},
                              {"id": "l", "pay": [2], "next": "l"})";
  EXPECT_NEAR(solved(draw, R"("eval": "x", "window": 2, "initial": "s")"), 1.4, 1e-12);
  EXPECT_EQ(solved(draw, R"("eval": "x", "window": 2)"), 0);
}

TEST_F(Commands, LeavesALoopOnTheWayToTheBestComponent) {
  EXPECT_EQ(solved(R"({"id": "s", "next": ["s", "t"]}, {"id": "t", "pay": [-4], "next": "t"})",
                   R"("eval": "x", "window": 2, "initial": "s")"),
            -4);
}

TEST_F(Commands, KeepsItsDigitsWhenSwitchesAreRare) {
  EXPECT_NEAR(solved(R"({"id": "a", "next": {"a": 0.999999999999, "b": 1e-12}},
                        {"id": "b", "pay": [1], "next": {"b": 0.999999999997, "a": 3e-12}})",
                     R"("eval": "x", "window": 2)"),
              0.25, 1e-11);
}

TEST_F(Commands, AMeanOnAThresholdIsOnIt) {
  EXPECT_EQ(solved(R"({"id": "a", "pay": [0.1], "next": "b"},
                      {"id": "b", "pay": [0.30000000000000004], "next": "a"})",
                   R"("eval": "x > 0.2 || x < 0.2", "window": 2)"),
            0);
}

TEST_F(Commands, RescalesRoundedProbabilities) {
  EXPECT_NEAR(solved(R"({"id": "a", "next": {"a": 0.333333, "b": 0.666666}},
                        {"id": "b", "pay": [5], "next": "a"})",
                     R"("eval": "x", "window": 1)"),
              2, 1e-12);
}

TEST_F(Commands, AnActionTakesOneStep) {
  // A round of "risk" lasts 1.5 steps on average and earns 6.
  EXPECT_NEAR(solved(R"({"id": "a", "actions": [{"name": "safe", "pay": [3], "next": "a"},
                          {"name": "risk", "pay": [6], "next": {"a": 0.5, "b": 0.5}}]},
                        {"id": "b", "next": ["a", "b"]})",
                     R"("eval": "-x", "window": 2, "search": {"method": "exact"})"),
              -4, 1e-9);
}

TEST_F(Commands, FlagsOverrideAModelOnStandardInput) {
  write("m.json", R"({"payoffs": ["x"], "constants": {"a": 1, "b": 1},
                      "vertices": [{"id": "v", "pay": [1.4], "next": "v"}]})");
  EXPECT_EQ(value("winmp solve --const 'a=max(2,3),b=2' - -d 2 --eval -x*a*b --round 1 <m.json"),
            -6);
  EXPECT_THAT(out, HasSubstr("\"round\": 1"));
  EXPECT_EQ(run("winmp check m.json"), 2);
  EXPECT_THAT(err, HasSubstr("--eval"));
}

TEST_F(Commands, AFailureHasItsStatusAndKeepsTheOldOutput) {
  write("m.json", R"({"payoffs": ["x"], "vertices": [{"id": "v", "next": "v"}], "window": 2,
                      "eval": "1 / x"})");
  write("r.json", "old");
  EXPECT_EQ(run("winmp solve m.json -o r.json"), 2);
  EXPECT_THAT(err, HasSubstr("m.json:2:"));
  EXPECT_EQ(read("r.json"), "old");
  EXPECT_EQ(run("winmp solve m.json -d 1e7"), 3);
  for (const std::string usage : {"", "solve", "solve none.json", "solve m.json --what",
                                  "solve m.json --eval x -o no/r.json", "check m.json --const a"}) {
    EXPECT_EQ(run("winmp " + usage), 2) << usage;
  }
}

TEST_F(Commands, SimulatesWithASlidingWindow) {
  solved(R"({"id": "=a", "pay": [1], "next": "b"}, {"id": "b", "next": "=a"})",
         R"("eval": "2 * x", "window": 2, "initial": "b")");
  ASSERT_EQ(run("winmp simulate m.json r.json --length 2 | tr -d '\"'"), 0);
  EXPECT_EQ(out, "step,vertex,memory,action,pay_x,mean_x,eval\n1,b,0,,0,,\n2,'=a,0,,1,0.5,1\n");
}

TEST_F(Commands, EveryExamplesChainReadsBackWithItsValue) {
  for (const auto& entry : std::filesystem::directory_iterator(folder + "/examples")) {
    if (entry.path().extension() != ".json") continue;
    const std::string model = entry.path();
    const double found =
        value("winmp solve " + model + " --require '' --steps 50 --restarts 1 -o r.json");
    // A chain has no constants, so Eval gets their values from the converted model.
    ASSERT_EQ(run("winmp convert " + model), 0);
    const std::string converted = out;
    const JsonDocument document(converted);
    const auto text = [&](const std::string& key) {
      return document.root().require(key, "").text(key);
    };
    std::string eval = text("eval");
    if (const auto constants = document.root().find("constants")) {
      for (const auto& [name, number] : constants->members(""))
        eval = std::regex_replace(eval, std::regex(name.text("")), number.text(""));
    }
    for (const std::string format : {"prism", "drn"}) {
      std::ostringstream command;
      command << "winmp export " << model << " r.json --format " << format << " | winmp solve - -d "
              << text("window") << " --eval '" << eval << "' --steps 1 --method paper";
      EXPECT_NEAR(value(command.str()), found, 1e-9) << model;
    }
  }
}

TEST_F(Commands, AResultsSettingsHoldInTheOtherCommands) {
  write("m.nm",
        "mdp const double fee = 3; module m on : bool; [go] true -> (on'=!on); endmodule "
        "rewards \"x\" on : fee; endrewards");
  ASSERT_EQ(value("winmp solve m.nm -d 2 --eval -x --const fee=14 -o r.json"), -7);
  EXPECT_EQ(value("winmp eval m.nm r.json"), -7);
  EXPECT_THAT(err, HasSubstr("Using the result's constant \"fee\", 14. The model has 3."));
  EXPECT_EQ(value("winmp eval m.nm r.json --const fee=4 --eval x"), 2);
  EXPECT_EQ(err, "");
  ASSERT_EQ(run("winmp simulate m.nm r.json --length 2; winmp export m.nm r.json --format prism"),
            0);
  EXPECT_THAT(out, testing::AllOf(HasSubstr(",14,7,-7\n"), HasSubstr(" : 14;")));
}

TEST_F(Commands, ARoundedResultSaysSoAndGivesTheTrueValue) {
  write("m.json", R"({"payoffs": ["x"], "eval": "x", "window": 3, "initial": "a",
                      "vertices": [{"id": "a", "pay": 0.3, "next": "a"}]})");
  EXPECT_EQ(value("winmp solve m.json --round 1 -o r.json"), 0);
  EXPECT_THAT(out, HasSubstr("\"true_value\": 0.3,"));
  ASSERT_EQ(run("winmp solve m.json --round 1"), 0);
  EXPECT_THAT(out, testing::AllOf(HasSubstr("(proved optimal for the rounded model)"),
                                  HasSubstr("True value   0.3 ")));
  EXPECT_EQ(value("winmp eval m.json r.json --round none"), 0.3);
}

TEST_F(Commands, AnAuditNamesTheRequirementThatIsBroken) {
  write("always-send.json", R"({"channel=0": "send", "channel=1": "send", "channel=2": "send"})");
  EXPECT_EQ(run("winmp generate radio -d 4 | winmp eval - always-send.json --eval 0 -o r.json "
                "--require 'always(total(air) <= 3)' --require 'average(bits) >= 2'"),
            4);
  // The channel is at its levels 3/8, 3/8 and 1/4 of the time, and they carry 1, 2 and 5 bits.
  EXPECT_THAT(out,
              testing::AllOf(HasSubstr("NOT MET    always(total(air) <= 3): 100% of the windows"),
                             HasSubstr("met        average(bits) >= 2: it is 2.375\n"),
                             HasSubstr("Worst window")));
  EXPECT_THAT(read("r.json"), HasSubstr(R"("feasibility": "unknown")"));
  EXPECT_EQ(run("winmp generate radio | winmp eval - r.json"), 4);
  EXPECT_EQ(run("winmp generate radio | winmp eval - r.json --require ''"), 0);
}

TEST_F(Commands, NoOutputReplacesAnInput) {
  ASSERT_EQ(
      run("cp examples/two-states.json m.json; ln -s m.json link; winmp solve m.json -o r.json; "
          "winmp sweep m.json -o s.jsonl; cat m.json r.json s.jsonl >before"),
      0);
  for (const std::string command :
       {"solve m.json -o ./m.json", "solve m.json -o link", "solve - -o m.json <m.json",
        "eval m.json r.json -o r.json", "convert m.json -o m.json",
        "export m.json r.json -o r.json", "simulate m.json r.json -o m.json",
        "report s.jsonl -o s.jsonl"}) {
    EXPECT_EQ(run("winmp " + command), 2) << command;
    EXPECT_THAT(err, HasSubstr("is an input"));
  }
  EXPECT_EQ(run("cat m.json r.json s.jsonl | cmp - before"), 0);
}

TEST_F(Commands, ItWritesToStreamsAndSaysWhenADiskIsFull) {
  ASSERT_EQ(run("m=examples/two-states.json; echo first; winmp solve $m -o /dev/stdout; echo last"),
            0);
  EXPECT_THAT(out, testing::AllOf(testing::StartsWith("first\n{"), testing::EndsWith("}\nlast\n")));
  ASSERT_EQ(run("timeout 20 winmp sweep examples/two-states.json -d 2,3 -o /dev/stdout | wc -l"),
            0);
  EXPECT_EQ(out, "2\n");
  if (!std::filesystem::exists("/dev/full")) return;
  EXPECT_EQ(run("winmp convert examples/two-states.json -o /dev/full"), 2);
  EXPECT_THAT(err, HasSubstr("Free some space"));
}

TEST_F(Commands, SlipsAreNamed) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"slove m.json", "Did you mean \"solve\"?"},
      {"solve m.json --eval -x --widnow 3", "Did you mean \"--window\"?"},
      {"solve m.json -k 3", "Did you mean \"-K\"?"},
      {"generate raido", "Did you mean \"radio\"?"},
      {"check m.json --const a=1 --const a=2", "set twice"},
      {"check examples/pumps.prism --format prims", "Did you mean \"prism\"?"}};
  for (const auto& [command, part] : slips) {
    EXPECT_EQ(run("winmp " + command), 2) << command;
    EXPECT_THAT(err, HasSubstr(part));
  }
  EXPECT_EQ(run("winmp check examples/two-states.json -d 2 -d 3"), 0);
  EXPECT_THAT(err, HasSubstr("--window is given more than once"));
}

TEST_F(Commands, AnExportFollowsTheEndingOfItsFile) {
  ASSERT_EQ(run("m=examples/two-states.json; winmp solve $m -o r.json >/dev/null\n"
                "for x in pm csv dot; do winmp export $m r.json -o x.$x; head -c 6 x.$x; done"),
            0);
  EXPECT_EQ(out, "dtmc\n\nvertexdigrap");
  EXPECT_NEAR(value("winmp eval examples/two-states.json x.csv"),
              value("winmp eval examples/two-states.json r.json"), 1e-12);
}

TEST_F(Commands, MuchMemoryIsSummedUpByARecentTotal) {
  ASSERT_EQ(run("winmp solve examples/radio.json --method exact | tr -s ' '"), 0);
  EXPECT_THAT(out, testing::AllOf(HasSubstr("total of air in the last 7 steps"),
                                  HasSubstr(" channel=2 2 wait\n")));
}

TEST_F(Commands, ZeroHasNoSign) {
  write("m.csv", "from,to,p,x\na,a,0.5,0\na,a,0.5,1\n");
  ASSERT_EQ(
      run("winmp solve m.csv -d 1 --eval -x -o r.json; cat r.json; winmp simulate m.csv r.json"),
      0);
  EXPECT_FALSE(std::regex_search(out, std::regex("-0[^.]"))) << out;
}

TEST_F(Commands, AStopHoldsWhileAModelLoads) {
  // Exploring it takes many seconds, until the limit on that work refuses it.
  std::string guard = "true";
  for (int i = 0; i < 2000; ++i) guard += " & pow(s + 0.5, 0.3) > -" + std::to_string(i);
  write("m.nm", "module m s : [0..1999999]; [] " + guard + " -> (s'=min(s+1, 1999999)); endmodule");
  EXPECT_EQ(run("winmp solve m.nm -d 1 --eval 0 --time-limit 0.01"), 3);
  EXPECT_THAT(err, HasSubstr("still loading"));
}

TEST_F(Commands, AnInterruptWritesTheBestStrategySoFar) {
  EXPECT_EQ(run("timeout --preserve-status -s INT 2 winmp solve examples/two-states.json "
                "--method paper --steps 1e9 -o r.json"),
            130);
  EXPECT_GE(value("winmp eval examples/two-states.json r.json"), 0.125);
}

}  // namespace
}  // namespace winmp
