// Requirements under every method, against a linear program in exact arithmetic and hand results.
#include <gmock/gmock.h>

#include <bit>

#include "analysis/sliding_safety.hpp"
#include "api/api.hpp"
#include "formats/load.hpp"
#include "generators/chance.hpp"
#include "support/counts.hpp"
#include "support/random_models.hpp"
#include "support/rational_lp.hpp"

namespace winmp {
namespace {

void require(Problem& problem, const std::string& text) {
  problem.requirements.push_back(
      Requirement::parse(text, problem.mdp.payoff_names(), {{"d", problem.window}}));
}

// An outcome pays 0 or 1 of x, and a choice pays y. Windows have three steps. A history is the
// bits of x, the latest lowest.
class RuledModel {
 public:
  explicit RuledModel(int seed) : random_(seed), size_(1 + random_.below(4)) {
    MdpBuilder builder({"x", "y"});
    for (const int v : Range{0, size_}) {
      builder.add_vertex({std::to_string(v), VertexKind::kActions});
      for (int left = 1 + random_.below(3); left > 0; --left) {
        const auto any = [&] { return random_.below(3) == 0 ? v : random_.below(size_); };
        const Step step{v,
                        random_.below(5),
                        random_.below(2) == 0 ? 8 : 1 + random_.below(7),
                        {any(), any()},
                        {random_.below(2), random_.below(2)}};
        builder.add_choice(std::vector<Outcome>{{step.to[0], step.eighths / 8.0},
                                                {step.to[1], 1 - step.eighths / 8.0}},
                           std::to_string(left), samples::pay(0, step.y),
                           std::vector<Number>{{step.x[0]}, {}, {step.x[1]}, {}});
        steps_.push_back(step);
      }
    }
    problem =
        samples::problem_of(std::move(builder), "y + 2 * (total(x) == 0)", 3, 1 + random_.below(2));
    if (random_.below(2) == 0) problem.mdp.initial = 0;
    for (int left = 1 + random_.below(3); left > 0; --left) add_rule();
  }

  // With only some of the requirements. Nothing if they are impossible.
  [[nodiscard]] std::optional<double> optimum(const std::vector<int>& rules) const {
    std::optional<rational::Q> best;
    for (const int start : Range{0, problem.mdp.initial ? 1 : size_}) {
      if (const auto own = optimum_from(start, rules); own && (!best || *own < *best)) best = own;
    }
    return best ? std::optional(best->get_d()) : std::nullopt;
  }

  Problem problem;

 private:
  struct Step {
    int from, y, eighths;
    std::array<int, 2> to, x;
  };
  struct Rule {
    bool always;
    std::function<rational::Q(unsigned window, int y)> excess;
  };

  void add_rule() {
    const int kind = random_.below(6);
    const int limit = 1 + random_.below(7);
    const std::string eighths = std::to_string(limit) + " / 8";
    const rational::Q share = rational::Q(limit) / 8;
    const std::array<std::string, 6> texts{"always(total(x) <= 2)",
                                           "always(total(x, 2) >= 1)",
                                           "always(highest(x, 2) == 0 || x > 0.5)",
                                           "average(x) <= " + eighths,
                                           "average(total(x) >= 2) >= " + eighths,
                                           "average(y) >= 4 * " + eighths};
    require(problem, texts[kind]);
    rules_.push_back({kind < 3, [=](unsigned window, int y) -> rational::Q {
                        const int total = std::popcount(window);
                        const std::array<rational::Q, 6> all{total > 2 ? 1 : 0,
                                                             window % 4 == 0 ? 1 : 0,
                                                             window % 4 != 0 && total < 2 ? 1 : 0,
                                                             window % 2 - share,
                                                             share - (total >= 2 ? 1 : 0),
                                                             4 * share - y};
                        return all[kind];
                      }});
  }

  // Each choice of the unfolding has a long-run share and a number of visits on the way.
  [[nodiscard]] std::optional<rational::Q> optimum_from(int start,
                                                        const std::vector<int>& rules) const {
    const int states = 4 * size_;
    std::vector<std::vector<rational::Q>> rows(2 * states + rules.size());
    std::vector<rational::Q> right(rows.size());
    std::vector<rational::Q> cost;
    right[states + 4 * start] = 1;
    const auto add_column = [&] {
      for (auto& row : rows) row.emplace_back();
      cost.emplace_back();
    };
    for (const Step& step : steps_) {
      for (const unsigned history : {0, 1, 2, 3}) {
        for (const bool on_the_way : {false, true}) {
          add_column();
          const int balance = on_the_way ? states : 0;
          rows[balance + 4 * step.from + history].back() += 1;
          if (!on_the_way) rows[states + 4 * step.from + history].back() += 1;
          for (const int i : {0, 1}) {
            const rational::Q p = rational::Q(i == 0 ? step.eighths : 8 - step.eighths) / 8;
            const unsigned window = 2 * history + step.x[i];
            rows[balance + 4 * step.to[i] + window % 4].back() -= p;
            if (on_the_way) continue;
            cost.back() += p * (step.y + (window == 0 ? 2 : 0));
            for (std::size_t r = 0; r < rules.size(); ++r)
              rows[2 * states + r].back() += p * rules_[rules[r]].excess(window, step.y);
          }
        }
      }
    }
    for (std::size_t r = 0; r < rules.size(); ++r) {
      add_column();
      rows[2 * states + r].back() = 1;
    }
    return rational::least_cost(std::move(rows), right, std::move(cost));
  }

  Random random_;
  int size_;
  std::vector<Step> steps_;
  std::vector<Rule> rules_;
};

TEST(Requirements, ExactAgreesWithALinearProgramAndNoVerdictIsWrong) {
  std::map<Method, int> met;
  for (const int seed : samples::seeds(60)) {
    SCOPED_TRACE(seed);
    const RuledModel model(seed);
    std::vector<int> all(model.problem.requirements.size());
    std::iota(all.begin(), all.end(), 0);
    const std::optional<double> optimum = model.optimum(all);
    for (const Method method :
         {Method::kExact, Method::kAuto, Method::kGradient, Method::kSliding}) {
      SCOPED_TRACE(static_cast<int>(method));
      const Solution found =
          api::solve(model.problem, {.method = method, .steps = 120, .restarts = 1, .threads = 1})
              .solution;
      if (method != Method::kGradient) {
        EXPECT_EQ(found.feasibility == Feasibility::kImpossible, !optimum);
      }
      if (found.feasibility == Feasibility::kImpossible) {
        EXPECT_FALSE(model.optimum(found.conflict));
      }
      if (optimum && found.lower_bound) {
        EXPECT_LE(*found.lower_bound, *optimum + 1e-11);
      }
      if (optimum && (method == Method::kExact || method == Method::kSliding)) {
        EXPECT_TRUE(found.optimal);
      }
      if (found.feasibility != Feasibility::kMet) continue;
      ++met[method];
      ASSERT_TRUE(optimum);
      EXPECT_GE(found.value, *optimum - 1e-7);
      if (found.optimal) {
        EXPECT_NEAR(found.value, *optimum, 1e-8);
      }
      for (const RequirementCheck& check :
           evaluate(model.problem, found.strategy, {Engine::kDfs}).requirements)
        EXPECT_TRUE(check.met);
    }
  }
  std::printf("Met by exact: %d, auto: %d, gradient: %d.\n", met[Method::kExact],
              met[Method::kAuto], met[Method::kGradient]);
  EXPECT_GT(met[Method::kGradient], met[Method::kExact] / 2);
}

// A job is late one time in five if it runs slowly, which saves 2 of 3 units of energy.
Problem firm_task(int window, int memory) {
  MdpBuilder builder({"x", "y"});
  builder.add_vertex({"job", VertexKind::kActions});
  builder.add_choice(std::vector<Outcome>{{0}}, "fast", samples::pay(0, 3));
  builder.add_choice(std::vector<Outcome>{{0, 0.2}, {0, 0.8}}, "slow", samples::pay(0, 1),
                     std::vector<Number>{{1}, {}, {}, {}});
  return samples::problem_of(std::move(builder), "y", window, memory);
}

// Five slow jobs on average, and then d - 1 fast ones.
TEST(Requirements, ADeadlineStaysSmallAtAnyWindow) {
  for (const int window : {5, 200}) {
    Problem problem = firm_task(window, 1);
    require(problem, "always(total(x) <= 1)");
    const double optimum = (5 + 3.0 * (window - 1)) / (4 + window);
    const Solution best = api::solve(problem, {.method = Method::kExact}).solution;
    EXPECT_NEAR(best.value, optimum, 1e-12);
    EXPECT_TRUE(best.optimal);
    const Solution small = api::solve(problem, {.steps = 40, .restarts = 1}).solution;
    EXPECT_EQ(small.value, 3);
    EXPECT_EQ(small.feasibility, Feasibility::kMet);
    EXPECT_EQ(small.advice->memory, window);
    EXPECT_NEAR(*small.advice->optimum, optimum, 1e-12);
  }
}

// Slow with probability 1/4.
TEST(Requirements, AnAverageIsMetByRandomising) {
  Problem problem = firm_task(1, 1);
  require(problem, "average(x) <= 0.05");
  for (const Method method : {Method::kAuto, Method::kGradient}) {
    const Solution found = api::solve(problem, {.method = method, .restarts = 2}).solution;
    EXPECT_EQ(found.feasibility, Feasibility::kMet);
    EXPECT_NEAR(found.value, 2.5, 1e-6);
  }
  EXPECT_THROW(api::solve(problem, {.method = Method::kPaper}), Error);
}

TEST(Requirements, ComponentsMakeUpForEachOther) {
  MdpBuilder builder({"x", "y"});
  for (const int v : {0, 1, 2}) {
    builder.add_vertex({std::to_string(v)}, samples::pay(v == 1 ? 1 : 0, v == 2 ? 1 : 0));
    for (const int to : v == 0 ? std::vector{1, 2} : std::vector{v}) samples::add_edge(builder, to);
  }
  Problem problem = samples::problem_of(std::move(builder), "y", 2);
  require(problem, "average(x) <= 0.3");
  for (const Method method : {Method::kAuto, Method::kGradient, Method::kExact}) {
    const Solution found = api::solve(problem, {.method = method}).solution;
    EXPECT_NEAR(found.value, 0.7, 1e-12);
    EXPECT_EQ(found.memory, 1);
  }
}

// Periods of 2, 4 and 4 fill every slot. Those of 2 and 3 leave none free, whatever the third is.
TEST(Requirements, AConflictNamesOnlyThoseAtFault) {
  for (const int second : {4, 3}) {
    MdpBuilder builder({"a", "b", "c"});
    builder.add_vertex({"slot", VertexKind::kActions});
    for (const int task : {0, 1, 2}) {
      std::vector<Number> pay(3);
      pay[task] = {1};
      builder.add_choice(std::vector<Outcome>{{0}}, std::to_string(task), pay);
    }
    Problem problem{std::move(builder).build(), Expression::constant(0), 12};
    for (const std::string& text : {std::string("total(a, 2) >= 1"), std::string("total(c) <= 11"),
                                    "total(b, " + std::to_string(second) + ") >= 1",
                                    "total(c, " + std::string(second == 4 ? "4" : "12") + ") >= 1"})
      require(problem, "always(" + text + ")");
    const Solution found = api::solve(problem, {.method = Method::kExact}).solution;
    EXPECT_EQ(found.feasibility, second == 4 ? Feasibility::kMet : Feasibility::kImpossible);
    if (second == 3) {
      EXPECT_THAT(found.conflict, testing::ElementsAre(0, 2, 3));
    }
  }
}

Problem radio(int window, const std::string& requirement) {
  Problem problem = load_model({generate_radio(3, window)}, {.eval = "-bits"}).problem;
  require(problem, requirement);
  return problem;
}

TEST(Requirements, ImpossibleIsProvedBeyondTheReachOfUnfolding) {
  Problem problem = radio(60, "always(total(air) <= 15)");
  require(problem, "always(total(air) >= 20)");
  const Solution found =
      api::solve(problem, {.steps = 20, .restarts = 1, .memory_budget_mib = 32}).solution;
  EXPECT_EQ(found.feasibility, Feasibility::kImpossible);
  EXPECT_THAT(found.conflict, testing::ElementsAre(0, 1));
}

TEST(Requirements, ASlidingControllerKeepsACapForCertain) {
  const Problem problem = radio(32, "always(total(air) <= 8)");
  const api::Report report = api::solve(
      problem, {.method = Method::kSliding, .steps = 20, .restarts = 1, .memory_budget_mib = 32});
  ASSERT_TRUE(report.solution.sliding);
  EXPECT_EQ(report.solution.feasibility, Feasibility::kMet);
  EXPECT_TRUE(report.evaluation.requirements[0].from_start);
  EXPECT_EQ(report.histograms.payoffs[0].bins.back()[0], 0.25);
  EXPECT_LT(report.solution.value, 0.9 * *report.solution.lower_bound);

  // Without its veto it may still keep the cap, but that is no longer certain.
  SlidingController unguarded = *report.solution.sliding;
  unguarded.parts[0].tables.pop_back();
  EXPECT_EQ(prove_always(problem, unguarded, problem.requirements[0]), Safety::kNotProved);
  const Problem stricter = radio(32, "always(total(air) <= 7)");
  EXPECT_EQ(prove_always(stricter, *report.solution.sliding, stricter.requirements[0]),
            Safety::kNotProved);
}

}  // namespace
}  // namespace winmp
