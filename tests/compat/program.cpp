// A user's program, written against the headers of release 0.1.0. It is not to be edited: whatever
// changes in winmp, it must build and succeed as it stands. Its argument is this folder.
#include <analysis/histograms.hpp>
#include <api/api.hpp>
#include <array>
#include <cmath>
#include <formats/json_result.hpp>
#include <formats/json_strategy.hpp>
#include <formats/load.hpp>
#include <fstream>
#include <iostream>
#include <model/error.hpp>
#include <model/expression.hpp>
#include <model/limits.hpp>
#include <model/mdp.hpp>
#include <model/mdp_builder.hpp>
#include <model/number.hpp>
#include <model/problem.hpp>
#include <model/strategy.hpp>
#include <search/options.hpp>
#include <sstream>
#include <window/evaluate.hpp>
#include <winmp.hpp>

namespace {

using namespace winmp;

int failures = 0;

#define CHECK(condition) \
  if (!(condition)) ++failures, std::cerr << "line " << __LINE__ << ": " #condition "\n"

bool near(double a, double b) { return std::abs(a - b) < 1e-9; }

std::string contents(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

// Rest pays 0 and work 3, and either may follow either.
Problem shifts() {
  MdpBuilder builder({"load"});
  for (const int pay : {0, 3}) {
    builder.add_vertex({pay == 0 ? "rest" : "work", VertexKind::kControlled, 0, std::nullopt},
                       std::array{Number{pay, 1, 0}});
    for (const int next : {0, 1}) builder.add_choice(std::array{Outcome{next, 1.0}});
  }
  return {std::move(builder).build(0), Expression::parse("abs(load - one)", {"load"}, {{"one", 1}}),
          3, 2, std::nullopt};
}

void numbers_and_expressions() {
  const auto [numerator, denominator, exponent] = *Number::parse("1/3");
  CHECK(numerator == 1 && denominator == 3 && exponent == 0);
  CHECK(Number::from_double(0.25).to_double() == 0.25);
  CHECK(as_fraction(0.2, 10)->denominator == 5);
  CHECK(format_double(0.1) == "0.1" && sums_to_one(1 + kProbabilityTolerance / 2));
  CHECK(gcd(Sum{12}, Sum{18}) == 6 && power_of_ten(2) == 100 && magnitude(-4) == 4);
  CHECK(scaled_ratio(1, 4, 1) == 2.5 && dot({1, 2}, {3, 4}) == 11 && is_digit('7'));
  CHECK(kInfinity > limits::kWindow && limits::kMemory > 1 && limits::kMemoryBudgetMib > 0);

  const Expression parsed = Expression::parse("min(x, y) + d", {"x", "y"}, Constants{{"d", 4}});
  CHECK(parsed(std::array{2.0, 1.0}) == 5 && parsed.variables() == (std::vector{0, 1}));
  CHECK(parsed.nodes()[parsed.root()].op == Expression::Op::kAdd && Expression::is_name("x1"));
  Expression made;
  const int x = made.add({.op = Expression::Op::kVariable, .variable = 0});
  made.add({Expression::Op::kMultiply, x, made.add({.number = 3})});
  CHECK(made(std::array{2.0}) == 6 && Expression::apply(Expression::Op::kMax, 1, 2, 0) == 2);
}

void models_by_hand() {
  Problem problem = shifts();
  const Arena& arena = problem.mdp.arena;
  CHECK(arena.vertex_count() == 2 && arena.choices(1).size() == 2 && arena.outcome_count() == 4);
  CHECK(arena.target[arena.outcomes(3).first] == 1 && arena.probability[3] == 1);
  const Payoff& load = problem.mdp.payoffs[0];
  CHECK(load.value(2) == 3 && load.text(2) == "3" && load.mean(load.units[2], 2) == 1.5);
  CHECK(problem.memory_of(0) == 2 && problem.mdp.payoff_names()[0] == "load");
  MdpSize{2, 4, 4, 1}.check();
  round_payoffs(problem.mdp, Number{2});
  CHECK(load.value(2) == 4);
}

void searches() {
  Problem problem = shifts();
  api::check(problem);
  for (const Method method : {Method::kAuto, Method::kGradient, Method::kPaper, Method::kExact}) {
    const SearchOptions options{method, 300, 2, 7, 1, 0, 256};
    const api::Report report = api::solve(problem, options, [](const Progress& progress) {
      CHECK(progress.fraction <= 1 && progress.steps >= 0 && progress.phase.size() < 200);
      CHECK(progress.best_value.value_or(9) + 1e-3 >= progress.lower_bound.value_or(0));
      return true;
    });
    const Solution& solution = report.solution;
    CHECK(solution.value == report.evaluation.value && !solution.found_by.empty());
    CHECK(solution.stop_reason == StopReason::kOptimal ||
          solution.stop_reason == StopReason::kFinished);
    CHECK(near(api::report(problem, solution, options).solution.value, solution.value));
    if (method != Method::kAuto) continue;
    CHECK(solution.value == 0 && solution.optimal && near(*solution.lower_bound, 0));
    CHECK(problem.allows(solution.strategy) && solution.memory == 2);
  }
  problem.decomposition =
      Decomposition{{0},
                    [](std::span<Sum> worked, int choice) { worked[0] += choice >= 2 ? 1 : 0; },
                    [](std::span<const Sum> worked) { return worked[0] == 2 ? 0.0 : 1.0; }};
  CHECK(near(api::solve(problem).evaluation.mean_payoff[0], 2));
}

void strategies() {
  const Problem problem = shifts();
  // It alternates, so the windows have the means 1 and 2 in turn.
  const Strategy strategy{{{0, 0}, {1, 0}}, {0, 1, 2}, {{1, 1, 1.0}, {2, 0, 1.0}}, 0};
  CHECK(strategy.size() == 2 && strategy.memory() == 1 && strategy.moves_of(1)[0].choice == 2);
  CHECK(reachable_part(strategy, 1).start == 1 &&
        closed_part(strategy, std::array{0, 1}).size() == 2);
  for (const Engine engine : {Engine::kCompiled, Engine::kPaper, Engine::kDfs})
    CHECK(near(api::evaluate(problem, strategy, {engine, 64}).solution.value, 0.5));
  const Evaluation evaluation = winmp::evaluate(problem, strategy);
  CHECK(near(evaluation.global_value, 0.5) && near(evaluation.frequency[1], 0.5));
  CHECK(near(best_component(problem, strategy).value, 0.5) && best_start(problem, strategy) == 0);
  check_eval_is_finite(problem);
  const Histograms all = histograms(problem, strategy, evaluation.frequency);
  CHECK(all.payoffs[0].bins.size() == 2 && near(all.eval.bins[1][1], 0.5) && !all.eval.sampled);
}

void files(const std::string& folder) {
  const std::string result = contents(folder + "/result.json");
  const double claimed = std::stod(result.substr(result.find("\"value\":") + 8));
  Overrides overrides{std::nullopt, read_result_window(result), std::nullopt, std::nullopt, {}, {}};
  overrides.constants["goal"] = "2";
  overrides.search["threads"] = "1";
  for (const char* name : {"/model.json", "/converted.json"}) {
    const std::string bytes = contents(folder + name);
    const LoadedModel model = load_model(ModelSource{bytes, name, {}}, overrides);
    require_objective(model);
    CHECK(model.format == "json" && model.name == "Bakery" && model.has_window &&
          model.round.empty());
    CHECK(model.constants.at("pile") == 1 && model.search.seed == 3 && model.warnings.empty());
    CHECK(has_start(result) && !model.eval.empty() && model.eval_location.line > 0);
    const api::Report report = api::evaluate(model.problem, read_strategy(result, model.problem));
    CHECK(near(report.solution.value, claimed));
    const JointHistogram joint =
        joint_histogram(model.problem, report.solution.strategy, report.evaluation.frequency, 0, 1);
    CHECK(!joint.bins.empty() && !joint.sampled);
    const std::string again =
        write_result(model, report.solution, report.evaluation, report.histograms);
    CHECK(read_strategy(again, model.problem).size() == report.solution.strategy.size());
  }
}

void errors() {
  try {
    load_model({"mdp const N; module m s : [0..N]; endmodule"});
    CHECK(false);
  } catch (const UndefinedConstants& error) {
    CHECK(error.names.at(0) == "N" && error.kind == Error::Kind::kInput &&
          error.location.line == 1);
  }
  const auto [message, location] = Warning{"Bad.", Location{3, 7, 1}};
  CHECK(api::describe(message, location, "a.json") == "a.json:3:7: Bad.");
  CHECK(input_error("a").kind != limit_error("b").kind &&
        too_many(1, "x").kind == Error::Kind::kLimit);
  CHECK(quote("a") == "\"a\"" && suggest("lod", {"load"}) == "Did you mean \"load\"?");
}

}  // namespace

int main(int argc, char** argv) {
  numbers_and_expressions();
  models_by_hand();
  searches();
  strategies();
  files(argc > 1 ? argv[1] : ".");
  errors();
  return failures;
}
