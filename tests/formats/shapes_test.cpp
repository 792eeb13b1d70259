// Models and policies as people hold them.
#include <gmock/gmock.h>

#include "formats/json/model_writer.hpp"
#include "formats/strategies/strategy_file.hpp"
#include "model/stop.hpp"
#include "support/loading.hpp"

namespace winmp {
namespace {

using samples::optimum;
using samples::refusal;
using samples::replaced;
using samples::warnings;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

// Fishing pays 6 and empties the pond a quarter of the time, which takes a step to mend: 6 / 1.25.
constexpr double kFishing = -4.8;
const std::string kPond =
    "state,action,next_state,probability,reward\n"
    "0,0,0,0.75,6\n0,0,1,0.25,6\n0,1,0,1,1.5\n1,0,0,1,0\n";

std::string as_json(const std::string& text) { return write_model(load_model({text})); }

std::string one_payoff(const std::string& vertices, const std::string& more = "") {
  return R"({"payoffs": ["x"], )" + more + R"("vertices": [)" + vertices + "]}";
}

TEST(Shapes, EachIsRecognisedAndConvertsToTheSameProblem) {
  const std::vector<std::pair<std::string, std::string>> shapes{
      {"table", kPond},
      {"arrays", R"({"P": [[[0.75, 0.25], [1, 0]], [[1, 0], [1, 0]]], "R": [[6, 1.5], [0, 0]]})"},
      {"arrays",
       R"({"R": [[[6, 6], [0, 9]], [[1.5, 9], [0, 9]]], "P": [[[0.75, 0.25], [1, 0]], [[1, 0], [0, 0]]]})"},
      {"arrays",
       "{'P': array([[[0.75, 0.25], [1., 0.]], [[1., 0.], [1., 0.]]]), "
       "'R': array([[6., 1.5], [0., -inf]], dtype=float32)}"},
      {"gymnasium",
       R"({"0": {"0": [[0.75, 0, 6, false], [0.25, 1, 6, false]], "1": [[1.0, 0, 1.5, false]]},
                        "1": {"0": [[1.0, 0, 0.0, false]]}})"},
      {"gymnasium",
       "{0: {0: [(0.75, np.int64(0), 6, False), (np.float64(0.25), 1, 6, np.False_)],\n"
       "     1: [(1.0, 0, 1.5, False)]}, 1: {0: [(1.0, 1, 0.0, True)]}}"}};
  for (const auto& [format, text] : shapes) {
    EXPECT_EQ(load_model({text}).format, format);
    EXPECT_NEAR(optimum({text}, "-reward"), kFishing, 1e-12) << text;
    EXPECT_NEAR(optimum({as_json(text)}, "-reward"), kFishing, 1e-12) << text;
    EXPECT_EQ(load_model({text}, {.format = format}).format, format);
  }
  EXPECT_THROW(load_model({kPond}, {.format = "json"}), Error);
}

TEST(Tables, ASpreadsheetsHabitsMakeNoDifference) {
  const std::string semicolons = replaced(replaced(kPond, ",", ";"), ".", ",");
  const std::string reordered =
      replaced(kPond, "0,0,1,0.25,6\n0,1,0,1,1.5\n", "0,1,0,1,1.5\n0,0,1,0.25,6\n");
  for (const std::string& text :
       {semicolons,
        "sep=;\n" + semicolons,
        replaced(kPond, ",", "\t"),
        replaced(kPond, ",", " , "),
        replaced(kPond, ",", "   "),
        "\xEF\xBB\xBF" + replaced(kPond, "\n", ",,\r\n"),
        reordered,
        "Pond \"A, 2024\n,,,,\n\n" + replaced(kPond, "\n0,1", "\n,,,,\n# Rest\n0,1") + "\n\n",
        "# " + kPond,
        "```csv\n" + kPond + "```\n",
        kPond + "Total,,,3,13.5\n",
        replaced(kPond, "0.75", "\"0,75\""),
        replaced(kPond, "0.75", "75 %"),
        replaced(kPond, "0.25", "1/4"),
        replaced(kPond, "1.5", "$1.50"),
        replaced(kPond, "\n1,0,0,1,0", "\n1.0,0.0,0.0,1.0,"),
        replaced(kPond, "0,0,1,0.25", ",,1,0.25"),
        replaced(kPond, "\n1,", "\n" + kPond.substr(0, 43) + "1,"),
        replaced(kPond, "state,action,next_state,probability", "\"From\",A,Next State,Prob. (%)"),
        replaced(kPond, "state,action,next_state,probability", "s,a,s',p"),
        std::string(",from,action,to,p,reward\n0,0,0,0,0.75,6\n1,0,0,1,0.25,6\n2,0,1,0,1,1.5\n3,1,"
                    "0,0,1,0\n"),
        std::string("from action to p reward\n1 0 0 0 0.75 6\n2 0 0 1 0.25 6\n3 0 1 0 1 1.5\n4 1 0 "
                    "0 1 0\n"),
        std::string(
            "| from | action | to | p | reward |\n|---|---|--:|---|---|\n| 0 | 0 | 0 | 0.75 | 6 |\n"
            "| 0 | 0 | 1 | 0.25 | 6 |\n| 0 | 1 | 0 | 1 | 1.5 |\n| 1 | 0 | 0 | 1 | 0 |\n")}) {
    ASSERT_EQ(refusal({text}), "accepted") << text;
    EXPECT_EQ(as_json(text), as_json(kPond)) << text;
  }
}

TEST(Tables, TheOtherCellsTellAMarkBetweenThousands) {
  const auto paid = [](const std::string& p, const std::string& pay) {
    return optimum({"from;to;p;x\na;a;" + p + ";" + pay + "\n"}, "x");
  };
  EXPECT_EQ(paid("1,0", "1.200"), 1200);
  EXPECT_EQ(paid("1.0", "1.200"), 1.2);
  EXPECT_EQ(paid("1.0", "1,200"), 1200);
  EXPECT_EQ(paid("1", "(1.234,5 €)"), -1234.5);
  EXPECT_EQ(paid("1", "−1\u00A0234"), -1234);
  EXPECT_THAT(refusal({"from;to;p;x\na;a;1;1.200\n"}),
              AllOf(HasSubstr("line 2, column 7"), HasSubstr("1.200 or 1200")));
}

TEST(Tables, WithoutActionsItIsAChainWhoseOutcomesPay) {
  const std::string text =
      "from,to,p,Cash flow,note\nhere,here,0.5,4,\"up,\nup\"\nhere,here,0.5,0,down\n";
  EXPECT_EQ(load_model({text}).problem.mdp.vertices[0].kind, VertexKind::kChance);
  EXPECT_NEAR(optimum({text}, "Cash_flow == 4", 3), 0.125, 1e-14);
  EXPECT_THAT(warnings({text}),
              AllOf(HasSubstr("\"note\" holds no numbers"), HasSubstr("is \"Cash_flow\"")));
}

TEST(Tables, AnAccentMayStandApartFromItsLetter) {
  const std::string text = "from,to\nCafe\u0301 A\u030A u\u0308\u00A0n\u0303,Café Å ü ñ\n";
  EXPECT_EQ(load_model({text}).problem.mdp.vertices.size(), 1);
}

TEST(Tables, MinusInfinityOrZerosMeanThatAnActionIsNotAvailable) {
  const std::string text = kPond + "1,8,1,1,-inf\n1,9,1,0,100\n";
  EXPECT_EQ(as_json(text), as_json(kPond));
  EXPECT_THAT(warnings({text}), HasSubstr("Left out 2 action(s)"));
}

TEST(Shapes, WhatIsWrongOrAmbiguousIsNamed) {
  using std::string_literals::operator""s;
  const std::vector<std::pair<std::string, std::string>> cases{
      {replaced(kPond, "0.75", "0,75"), "line 2, column 12: This row has more cells"},
      {replaced(kPond, "1.5", "n/a"), "line 4, column 9: Found \"n/a\" for a payoff"},
      {replaced(kPond, "0.75", ""), "Found nothing for the probability"},
      {replaced(kPond, "0.75", "0.7"),
       "line 2, column 1: The probabilities of action \"0\" of vertex \"0\" sum to 0.95"},
      {replaced(kPond, "reward", "prob"), "Either of the columns"},
      {replaced(kPond, "action", "deed"), "No column is named \"action\""},
      {replaced(kPond, "0,1,0,1", "0,,0,1"), "rows without one"},
      {kPond + "1,1,,1,0\n", "no next state"},
      {"from,action,to,p\na,go,a,0.5\na,Go,a,0.5\n", R"("go" and "Go" count as two)"},
      {kPond + "1,\"0,0", "never closed"},
      {"from,to,p\n", "no transitions"},
      {R"({"P": [[[1, 0], [0, 1], [0, 1]], [[1, 0], [0, 1], [0, 1]]], "R": [0, 0]})",
       "transpose(1, 0, 2)"},
      {R"({"P": [[[1, 0], [0, 1]]], "R": [[1, 2]]})", "use R.T"},
      {R"({"P": [[[1, 0], [1]]], "R": [1, 2]})", "has 1 items"},
      {R"({"P": [[0.9, 0.6], [0.1, 0.4]], "R": [1, 2]})", "The columns sum to 1"},
      {R"({"P": [[1]], "R": [NaN]})", "finite number"},
      {R"({"P": [[1]]})", "\"R\" is missing"},
      {"{'P': [[0.5, ..., 0.5]], 'R': [1]}", "tolist()"},
      {"{0: {0: [(1.0, 7, 0, False)]}}", "no state \"7\""},
      {"{0: {0: [(1.0, 0)]}}", "Write an outcome as"},
      {R"({"jani-version": 1})", "JANI model, which winmp does not read. Export it as DRN"},
      {"discount: 0.9\nstates: 2\nobservations: 2\n", "POMDP"},
      {"pomdp module m endmodule", "remove the observations"},
      {"index.json" + std::string(247, '\0') + "ustar",
       "UMB file, which winmp does not read. Export"},
      {"PK\x03\x04\0"s, "workbook"}};
  for (const auto& [text, part] : cases) EXPECT_THAT(refusal({text}), HasSubstr(part)) << text;
}

TEST(Gymnasium, ATerminatedEpisodeStartsAgain) {
  // From 0 an episode takes two steps, and from 1 it takes one.
  const std::string text =
      "{0: {0: [(1.0, 1, 0, False)]}, 1: {0: [(1.0, 2, 8, True)]}, 2: {0: [(1.0, 2, 0, True)]}}";
  EXPECT_EQ(optimum({text}, "reward"), 4);
  EXPECT_EQ(optimum({text}, "reward", 1, {.initial = "1"}), 8);
  EXPECT_THAT(warnings({text}), HasSubstr("starts again at the initial state, \"0\""));
}

TEST(JsonShapes, OutcomesPay) {
  // Two steps in three are a gamble, which pays 1 + (7 - 5) / 2.
  const std::string text = one_payoff(
      R"({"id": "a", "pay": 1, "actions": [{"name": "bet", "next": [{"to": "a", "p": 0.25, "pay": [7]},
            {"to": "b", "p": 0.5, "pay": {"x": -5}}, {"to": "a", "p": "1/4", "pay": 7}]}]},
         {"id": "b", "next": [{"to": "a"}]})");
  EXPECT_EQ(load_model({text}).problem.mdp.arena.outcome_count(), 3);
  for (const std::string& form : {text, as_json(text)}) {
    EXPECT_NEAR(optimum({form}, "-x"), -4.0 / 3, 1e-14);
    EXPECT_NEAR(optimum({form}, "x == 8"), 1.0 / 3, 1e-14);
  }
}

TEST(JsonShapes, ConstantsStandInPayoffsAndProbabilities) {
  const std::string text = one_payoff(
      R"({"id": "a", "next": {"a": "1 - loss - rest", "b": "loss + rest"}}, {"id": "b", "pay": "3 * fine", "next": "a"})",
      R"("constants": {"loss": 0.25, "rest": 0, "fine": "1/3"}, )");
  EXPECT_NEAR(optimum({text}, "x == 1"), 0.2, 1e-14);
  const Overrides certain{.constants = {{"loss", "0.7"}, {"rest", "0.3"}}};
  EXPECT_EQ(load_model({text}, certain).problem.mdp.arena.outcome_count(), 2);
  EXPECT_THAT(refusal({replaced(text, "1 - loss", "1 - los")}),
              AllOf(HasSubstr("column 119"), HasSubstr("Did you mean \"loss\"")));
  EXPECT_THAT(refusal({replaced(text, "3 * fine", "1 / rest")}), HasSubstr("not finite"));
}

TEST(JsonShapes, SeveralInitialStatesAreDrawnFrom) {
  const auto from = [](const std::string& initial) {
    return one_payoff(
        R"({"id": "rich", "pay": 10, "next": "rich"}, {"id": "poor", "next": "poor"})",
        R"("initial": )" + initial + ", ");
  };
  const std::string drawn = from(R"({"rich": 0.3, "poor": 0.7})");
  EXPECT_NEAR(optimum({drawn}, "-x"), -3, 1e-14);
  EXPECT_NEAR(optimum({as_json(drawn)}, "-x"), -3, 1e-14);
  EXPECT_NEAR(optimum({from(R"(["rich", "poor"])")}, "-x"), -5, 1e-14);
  EXPECT_EQ(optimum({drawn}, "-x", 1, {.initial = "poor"}), 0);
  EXPECT_EQ(load_model({drawn}).problem.mdp.vertices.back().id, "(start)");
  EXPECT_THAT(refusal({drawn}, {.initial = "rick"}), HasSubstr("Did you mean \"rich\""));
  EXPECT_THAT(refusal({from("[]")}), HasSubstr("empty"));
}

TEST(JsonShapes, ProbabilitiesAsProgramsLeaveThem) {
  const auto leaking = [](const std::string& next) {
    return one_payoff(R"({"id": "a", "next": )" + next +
                          R"(}, {"id": "b", "pay": 6, "next": "a"}, {"id": "pit", "next": "pit"})",
                      R"("initial": "a", )");
  };
  const std::string negative = leaking(R"({"a": 0.8, "b": 0.2, "pit": -5.551115123125783e-17})");
  EXPECT_NEAR(optimum({negative}, "x"), 1, 1e-14);
  EXPECT_THAT(warnings({negative}), HasSubstr("rounding noise"));
  const std::string positive = replaced(negative, "-5", "5");
  EXPECT_EQ(optimum({positive}, "x"), 0);
  EXPECT_THAT(warnings({positive}),
              AllOf(HasSubstr("A probability of 6e-17"), HasSubstr("decides")));
  EXPECT_EQ(warnings({leaking(R"({"a": 1e-17, "b": 1})")}), "");

  const std::string cut = leaking(R"({"a": 0.666, "b": 0.333})");
  EXPECT_THAT(refusal({cut}), AllOf(HasSubstr("sum to 0.999"), HasSubstr("--normalise")));
  EXPECT_NEAR(optimum({cut}, "x", 1, {.normalise = true}), 1.5, 1e-14);
  EXPECT_THAT(warnings({cut}, {.normalise = true}), HasSubstr("Rescaled 1"));
  EXPECT_THAT(
      refusal({one_payoff(
          R"({"id": "a", "next": {"a": 0.6, "b": 0.2}}, {"id": "b", "next": {"a": 0.4, "b": 0.8}})")}),
      HasSubstr("The columns sum to 1"));
  EXPECT_THAT(refusal({one_payoff(
                  R"({"id": "a", "actions": [{"name": "no", "pay": [-Infinity], "next": "a"}]})")}),
              HasSubstr("leave the action out"));
}

TEST(JsonShapes, AnErrorInARequirementPointsAtItsPlace) {
  const std::string text = one_payoff(R"({"id": "a", "next": "a"})",
                                      "\"window\": 4,\n\"require\": [\"always(total(x) <= 2)\"], ");
  const LoadedModel model = load_model({text});
  require_objective(model);
  EXPECT_EQ(model.problem.eval(std::array{5.0}), 0);
  EXPECT_THAT(as_json(text), HasSubstr(R"x("require": ["always(total(x) <= 2)"])x"));
  EXPECT_THAT(refusal({replaced(text, "<= 2", "<= z")}),
              HasSubstr("line 2, column 33: In the requirement"));
  EXPECT_THAT(refusal({text}, {.require = {{"always(z)"}}}), HasSubstr("at character 8"));
  EXPECT_TRUE(
      load_model({text}, {.require = std::vector<std::string>{}}).problem.requirements.empty());
}

TEST(Loading, ItStopsWhenItIsTold) {
  std::string table = "from,to,p\n";
  for (const int i : Range{0, 20'000}) table += std::to_string(i) + ",0,1\n";
  const StopScope scope([] { return false; });
  for (const std::string& text :
       {table,
        std::string("module m s : [0..999999]; [] true -> (s'=mod(s+1, 999999)); endmodule")})
    EXPECT_THROW(load_model({text}), Stopped);
}

class Policies : public testing::Test {
 protected:
  double value(const std::string& policy, const Overrides& overrides = {}) {
    const StrategyFile file(policy);
    Overrides all = overrides;
    all.result = file.settings();
    const LoadedModel model = load_model({kiosk}, all);
    said = model.warnings;
    return evaluate(model.problem, file.read({model.problem, model.written_payoffs()}, said).moves)
        .value;
  }

  std::string kiosk =
      R"({"payoffs": ["x"], "constants": {"price": 3, "half": "d / 2"}, "eval": "x", "window": 2,
    "initial": "shut", "vertices": [
      {"id": "shut", "next": ["shut", "open stall"]},
      {"id": "open stall", "actions": [{"name": "sell", "pay": "price", "next": {"open stall": 0.5, "gone": 0.5}},
                                       {"name": "wait", "pay": 1, "next": "open stall"}]},
      {"id": "gone", "next": {"open stall": 1}}]})";
  std::vector<Warning> said;
};

TEST_F(Policies, APlainOneNamesItsChoices) {
  EXPECT_NEAR(value(R"({"shut": "open stall", "open stall": "wait"})"), 1, 1e-14);
  EXPECT_NEAR(value("{'shut': 'open stall', 'open stall': 'sell', 'gone': None}"), 2, 1e-14);
  // A visit pays 2 and lasts 1.25 steps.
  EXPECT_NEAR(value(R"({"shut": "open stall", "open stall": {"sell": 0.5, "wait": "1/2"}})"), 1.6,
              1e-14);
  EXPECT_EQ(value(R"({"shut": "shut"})"), 0);
  const auto fails = [&](const std::string& policy, const std::string& part) {
    EXPECT_THAT([&] { value(policy); }, testing::ThrowsMessage<Error>(HasSubstr(part)));
  };
  fails(R"({"shut": "open stall"})", "reaches [\"open stall\", 0]");
  fails(R"({"open stall": "wait"})", "initial vertex \"shut\"");
  fails(R"({"shut": "open stall", "open stall": "sel"})", "Did you mean \"sell\"");
  fails(R"({"shut": "shut", "gone": "fly"})", "Only chance moves");
  fails("a,b\n1,2\n", "This is no strategy");
  kiosk = kPond;
  EXPECT_NEAR(value("(0, 0)", {.window = "1", .eval = "-reward"}), kFishing, 1e-14);
}

TEST_F(Policies, TheModelsInitialVertexWinsOverAStart) {
  const std::string strategy =
      R"({"start": ["open stall", 0], "moves": [{"from": ["shut", 0], "to": ["shut", 0], "p": 1},
      {"from": ["open stall", 0], "to": ["open stall", 0], "action": "wait", "p": 1}]})";
  EXPECT_EQ(value(strategy), 0);
  EXPECT_THAT(said, ElementsAre(testing::Field(&Warning::message, HasSubstr("--initial"))));
  EXPECT_EQ(value(strategy, {.initial = "open stall"}), 1);
  EXPECT_TRUE(said.empty());
}

TEST_F(Policies, AResultsSettingsHoldUnlessTheyAreOverridden) {
  const std::string result =
      R"({"window": 2, "eval": "x + 10 * half", "constants": {"price": 6.25, "half": 1}, "round": 1,
    "strategy": {"start": ["shut", 0], "moves": [{"from": ["shut", 0], "to": ["open stall", 0], "p": 1},
      {"from": ["gone", 0], "to": ["open stall", 0], "p": 1},
      {"from": ["open stall", 0], "to": ["open stall", 0], "action": "sell", "p": 0.5},
      {"from": ["open stall", 0], "to": ["gone", 0], "action": "sell", "p": 0.5}]}})";
  EXPECT_NEAR(value(result), 4 + 10, 1e-13);
  EXPECT_EQ(said.size(), 3);
  EXPECT_NEAR(value(result, {.eval = "x", .round = "none"}), 6.25 / 1.5, 1e-13);
  EXPECT_NEAR(value(result, {.constants = {{"price", "9"}}}), 6 + 10, 1e-13);
  // A constant that the result only derived follows the new d.
  EXPECT_NEAR(value(result, {.window = "4"}), 4 + 20, 1e-13);
}

}  // namespace
}  // namespace winmp
