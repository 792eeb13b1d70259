#include "formats/export/export.hpp"

#include <gmock/gmock.h>

#include "formats/json/model_writer.hpp"
#include "formats/json_strategy.hpp"
#include "formats/results/result.hpp"
#include "policy/decision_tree.hpp"
#include "policy/habits.hpp"
#include "support/loading.hpp"
#include "support/random_models.hpp"
#include "support/random_sliding.hpp"

namespace winmp {
namespace {

using samples::optimum;
using testing::HasSubstr;

std::string exported(const Problem& problem, const Strategy& strategy, const char* format) {
  return export_strategy(exporter_named(format), {problem}, {strategy});
}

Problem random_problem(int seed, Random& random) {
  return samples::problem_of(
      samples::random_mdp(random, {.connected = seed % 3 > 0, .outcomes_pay = seed % 2 == 0}),
      samples::evals()[seed % 8], 3, 2);
}

TEST(Export, WhatIsReadBackHasTheStrategysValue) {
  for (const int seed : Range{0, 16}) {
    Random random(seed);
    Problem problem = random_problem(seed, random);
    Solution solution{reachable_part(samples::random_strategy(problem, random), 0)};
    const Strategy& strategy = solution.strategy;
    const Evaluation evaluation = evaluate(problem, strategy);
    for (const char* format : {"prism", "drn"}) {
      EXPECT_NEAR(optimum({exported(problem, strategy, format)}, samples::evals()[seed % 8], 3),
                  evaluation.value, 1e-10);
    }
    const std::string result = write_result({problem}, solution, evaluation, {});
    EXPECT_NEAR(evaluate(problem, read_strategy(result, problem)).value, evaluation.value, 1e-12);
    // A table has no start, so it is read with the best.
    const std::string table = exported(problem, strategy, "csv");
    const double best = best_component(problem, strategy).value;
    for (const std::string& text :
         {table, samples::replaced(samples::replaced(table, ",", ";"), ".", ",")})
      EXPECT_NEAR(evaluate(problem, read_strategy(text, problem)).value, best, 1e-12);
  }
}

TEST(Export, AChainForPrismHasNoNegativeRewardAndSaysSo) {
  const LoadedModel model = load_model({"from,to,x\na,b,-1/3\nb,c,0\nc,a,2\n"});
  const std::string chain = exported(
      model.problem, read_strategy("{}", load_model({write_model(model)}, {.eval = "x"}).problem),
      "prism");
  EXPECT_THAT(chain, HasSubstr("x is shifted up by 1/3"));
  // With its constant as PRISM has it.
  const std::string as_it_stands = samples::replaced(chain, "winmp_shift_x", "shift");
  EXPECT_EQ(optimum({as_it_stands}, "x < 0"), 0);
  EXPECT_NEAR(optimum({as_it_stands}, "x - shift"), 5.0 / 9, 1e-14);
  EXPECT_NEAR(optimum({chain}, "x"), 5.0 / 9, 1e-14);
}

TEST(Export, NamesStayText) {
  Problem problem = samples::two_states(2, 1);
  problem.mdp.vertices[0].id = "=a,\"b\"";
  const Strategy loop{{{0, 0}}, {0, 1}, {{0, 0, 1}}};
  EXPECT_THAT(exported(problem, loop, "csv"), HasSubstr(R"("'=a,""b""",0)"));
  EXPECT_THAT(exported(problem, loop, "dot"), HasSubstr(R"("=a,\"b\" / 0")"));
  EXPECT_EQ(read_strategy(exported(problem, loop, "csv"), problem).size(), 1);
}

TEST(Export, APolicyKeepsChoiceChanceAndMemoryApart) {
  const Problem problem =
      load_model(
          {"from,action,to,p\nq=0,wait,q=0,0.5\nq=0,wait,q=1,0.5\nq=1,wait,q=1,1\nq=1,go,q=0,1\n"})
          .problem;
  const Strategy strategy = read_strategy(R"({"start": ["q=0", 0], "moves": [
    {"from": ["q=0", 0], "action": "wait", "to": ["q=0", 0], "p": 0.5},
    {"from": ["q=0", 0], "action": "wait", "to": ["q=1", 1], "p": 0.5},
    {"from": ["q=1", 1], "action": "wait", "to": ["q=1", 0], "p": 0.3},
    {"from": ["q=1", 1], "action": "wait", "to": ["q=1", 1], "p": 0.1},
    {"from": ["q=1", 1], "action": "go", "to": ["q=0", 0], "p": 0.6},
    {"from": ["q=1", 0], "action": "go", "to": ["q=0", 0], "p": 1}]})",
                                          problem);
  EXPECT_EQ(exported(problem, strategy, "policy"), R"(Start at q=0 with memory 0.

What to choose, as a tree
  if memory <= 0: go
  else: go (60%), wait (40%)

What to choose
  vertex  memory  choose
  q=1     0       go
  q=1     1       go (60%), wait (40%)

How the memory moves on (otherwise it stays as it is)
  vertex  memory  after         next memory
  q=0     0       wait, to q=1  1
  q=1     1       wait          0 (75%), 1 (25%)
  q=1     1       go            0
)");
}

TEST(Policy, ATreeGivesExactlyTheStrategysChoices) {
  for (const int seed : Range{0, 20}) {
    Random random(seed);
    Problem problem =
        samples::problem_of(samples::random_mdp(random, {.vertices = 24}), "x", 1, 1 + seed % 3);
    for (const int v : problem.mdp.arena.vertices())
      problem.mdp.vertices[v].id =
          "a=" + std::to_string(v / 2 - 5) + (v % 2 == 0 ? ",b=true" : ",b=false");
    const Strategy strategy = samples::random_strategy(problem, random);
    const Valuations valuations(problem.mdp);
    const DecisionTree tree = decision_tree(problem.mdp, valuations, strategy).value();
    const auto share_of_first = [&](int pair) {
      const auto [choice, p] = choices_of(strategy, pair)[0];
      return problem.mdp.actions[choice] == "0" ? p : 0;
    };
    for (const int pair : Range{0, strategy.size()}) {
      const auto [v, memory] = strategy.pairs[pair];
      int node = 0;
      while (const auto& test = tree.nodes[node].test) {
        const int value = !test->variable ? memory : *test->variable == 0 ? v / 2 - 5 : 1 - v % 2;
        node = value <= test->at_most ? test->yes : test->no;
      }
      EXPECT_NEAR(share_of_first(tree.nodes[node].pairs.at(0)), share_of_first(pair), 1e-12);
    }
    EXPECT_FALSE(decision_tree(problem.mdp, valuations, strategy, 2));
  }
}

TEST(Policy, HabitsFindTheTotalThatAChoiceDependsOn) {
  // It sends if it has not in the last two steps.
  const Problem problem = load_model({"from,action,to,noise,air\na,send,a,1,1\na,wait,a,1,0\n"},
                                     {.window = "3", .eval = "abs(noise) + abs(air)"})
                              .problem;
  const Strategy strategy{
      {{0, 0}, {0, 1}, {0, 2}}, {0, 1, 2, 3}, {{0, 1, 1}, {1, 2, 1}, {1, 0, 1}}};
  const Habits habits = habits_of(problem, winmp::Run(problem.mdp, strategy));
  EXPECT_EQ(habits.payoff, 1);
  EXPECT_EQ(habits.steps, 2);
  EXPECT_EQ(habits.explained, 1);
  const std::vector<Habits::Cell>& cells = habits.rows.at(0).cells;
  ASSERT_EQ(cells.size(), 2);
  EXPECT_EQ(cells[0].choices, (Shares{{0, 1}}));
  EXPECT_EQ(cells[1].total, 1);
  EXPECT_NEAR(cells[1].frequency, 2.0 / 3, 1e-3);
}

TEST(SlidingResult, ItReadsBackWhateverTheOrderOfTheModel) {
  for (const int seed : Range{0, 12}) {
    Random random(seed);
    const Problem problem = random_problem(seed, random);
    Solution solution;
    solution.sliding = samples::random_sliding(problem.mdp, random);
    const std::string result = write_result({problem}, solution, {}, {});
    EXPECT_THAT(result, HasSubstr("\"version\": 2"));
    EXPECT_THROW(read_strategy(result, problem), Error);

    // The same model with its vertices from last to first.
    const std::string text = write_model({problem});
    std::vector<std::string> lines;
    for (std::size_t at = 0; (at = text.find("    {\"id\"", at)) != text.npos; ++at)
      lines.push_back(text.substr(at, text.rfind('}', text.find('\n', at)) + 1 - at));
    std::string reversed = R"({"payoffs": ["x", "y"], "vertices": [)";
    for (auto line = lines.rbegin(); line != lines.rend(); ++line) reversed += *line + ",";
    const Problem other = load_model({reversed + "]}"}).problem;
    const SlidingController read = read_sliding_controller(result, other).value();
    winmp::Run first(problem.mdp, *solution.sliding), second(other.mdp, read);
    for (int t = 0; t < 200; ++t) {
      const int option = first.draw(random);
      ASSERT_EQ(problem.mdp.actions[first.take(option).choice],
                other.mdp.actions[second.take(option).choice]);
    }
  }
}

}  // namespace
}  // namespace winmp
