// Runs the exported controllers against their models, and the examples against their stories.
//
// A driver in each language reads the file "world": the numbers of steps, payoffs and vertices; for
// each vertex its id and choices; for each choice its name and outcomes; for each outcome its
// number, target, probability and pay. Texts are "x" and their bytes in hexadecimal, or "-" for
// none. It draws the outcomes, and prints their numbers.
#include <array>
#include <cmath>
#include <iomanip>
#include <numeric>

#include "api/results.hpp"
#include "cli/shell.hpp"
#include "formats/export/export.hpp"
#include "formats/json_strategy.hpp"
#include "generators/chance.hpp"
#include "policy/steps.hpp"
#include "policy/watched_windows.hpp"
#include "support/random_sliding.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

std::string hexadecimal(const std::optional<std::string>& text) {
  std::ostringstream out;
  out << (text ? "x" : "-") << std::hex << std::setfill('0');
  for (const unsigned char c : text.value_or("")) out << std::setw(2) << int{c};
  return out.str();
}

std::string world_of(const Mdp& mdp, int steps) {
  const Arena& arena = mdp.arena;
  std::ostringstream out;
  out << std::setprecision(17) << steps << ' ' << mdp.payoffs.size() << ' ' << arena.vertex_count();
  for (const int v : arena.vertices()) {
    out << '\n' << hexadecimal(mdp.vertices[v].id) << ' ' << arena.choices(v).size();
    for (const int c : arena.choices(v)) {
      out << ' ' << hexadecimal(choice_name(mdp, v, c)) << ' ' << arena.outcomes(c).size();
      for (const int o : arena.outcomes(c)) {
        out << ' ' << o << ' ' << arena.target[o] << ' ' << arena.probability[o];
        for (const double pay : pay_of(mdp.payoffs, pay_row(arena, c, o))) out << ' ' << pay;
      }
    }
  }
  return out.str();
}

int choice_of_outcome(const Arena& arena, int outcome) {
  const std::vector<int>& first = arena.first_outcome;
  return static_cast<int>(std::upper_bound(first.begin(), first.end(), outcome) - first.begin()) -
         1;
}

class Controllers : public Shell {
 protected:
  // The outcomes of a run, in each language.
  std::vector<std::vector<int>> drive(const LoadedModel& model, const AnyStrategy& strategy,
                                      int steps) {
    write("world", world_of(model.problem.mdp, steps));
    for (const std::string name : {"controller.py", "controller.mjs", "controller.c"})
      write(name, export_strategy(*exporter_for_file(name), model, strategy));
    EXPECT_EQ(run("cp " WINMP_SOURCE_DIR "/tests/cli/drivers/* .\n"
                  "python3 -BS drive.py >1 & python=$!\nnode drive.mjs >2 & node=$!\n"
                  "cc -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -pipe drive.c "
                  "-o drive\n"
                  "./drive >3; wait $python; wait $node"),
              0)
        << err;
    EXPECT_THAT(read("controller.c"), HasSubstr(err));
    std::vector<std::vector<int>> runs;
    for (const char* name : {"1", "2", "3"}) {
      std::istringstream numbers(read(name));
      runs.emplace_back(std::istream_iterator<int>(numbers), std::istream_iterator<int>());
      EXPECT_EQ(runs.back().size(), steps) << "driver " << name;
    }
    return runs;
  }

  // Within five standard errors, by batch means, and without a broken window where that is claimed.
  void expect_value(const LoadedModel& model, const api::Report& report, int steps = 10'000) {
    constexpr int kBatches = 19;  // After one that settles.
    const Problem& problem = model.problem;
    const int length = steps / (kBatches + 1);
    for (const std::vector<int>& outcomes :
         drive(model, {report.solution.strategy, report.solution.sliding}, steps)) {
      WatchedWindows windows(problem);
      std::array<double, kBatches> means{};
      for (int t = 0; t < std::ssize(outcomes); ++t) {
        const int c = choice_of_outcome(problem.mdp.arena, outcomes[t]);
        const auto window =
            windows.push({.choice = c, .pay_row = pay_row(problem.mdp.arena, c, outcomes[t])});
        if (t < length) continue;
        means.at(t / length - 1) += window->eval / length;
        for (std::size_t i = 0; i < problem.requirements.size(); ++i) {
          if (problem.requirements[i].kind != Requirement::Kind::kAlways) continue;
          ASSERT_TRUE(window->requirements[i] == 0 || !report.evaluation.requirements[i].met);
        }
      }
      const double mean = std::accumulate(means.begin(), means.end(), 0.0) / kBatches;
      double variance = 0;
      for (const double own : means) variance += (own - mean) * (own - mean) / (kBatches - 1);
      EXPECT_NEAR(mean, report.solution.value,
                  5 * std::sqrt(variance / kBatches) + report.solution.value_error + 1e-9);
    }
  }

  // Tables of noise make every index count, and any slip changes a choice.
  void expect_same_choices(const LoadedModel& model) {
    const Mdp& mdp = model.problem.mdp;
    Random random(mdp.arena.outcome_count());
    const SlidingController controller = samples::random_sliding(mdp, random);
    for (const std::vector<int>& outcomes : drive(model, {{}, controller}, 500)) {
      SlidingRun own(mdp, controller);
      for (const int outcome : outcomes) {
        ASSERT_EQ(choice_of_outcome(mdp.arena, outcome), own.choose());
        own.advance(outcome);
      }
    }
  }
};

TEST_F(Controllers, NamesStayTextAndOutcomesAreToldApartByTheirPay) {
  const std::string text =
      R"json({"payoffs": ["x", "*/ \"\"\" y"], "eval": "abs(x - 1)", "window": 3,
    "memory": 2, "initial": ["*/ ?\u003f/ \\ \"'\n</script> ${é} 😀\u2028", "__proto__"], "vertices": [
    {"id": "*/ ?\u003f/ \\ \"'\n</script> ${é} 😀\u2028", "next": ["__proto__"]},
    {"id": "__proto__", "actions": [
      {"name": "\"\"\"); exit(9) #", "pay": [0.5, 1e30], "next": "__proto__"},
      {"name": "%s\\", "next": [{"to": "__proto__", "p": 0.5, "pay": ["10/3"]},
                                {"to": "__proto__", "p": 0.5}]}]}]})json";
  const LoadedModel model = load_model({text});
  expect_value(model, api::solve(model.problem));
  expect_same_choices(model);
}

TEST_F(Controllers, TheyCanBeAskedByTheValuesOfVariables) {
  write(
      "policy.json",
      R"({"q=0,good=true": "idle", "q=0,good=false": "idle", "q=1,good=true": "send", "q=1,good=false": "idle"})");
  write("ask.c", R"(#include <stdio.h>
    #define WINMP_DECLARATIONS_ONLY
    #include "c.c"
    int main(void) {
      const int32_t empty[] = {0, 1}, ready[] = {1, 1};
      winmp_controller own;
      winmp_init(&own, 1);
      printf("%s", winmp_choice_name(winmp_act(&own, winmp_vertex_of(empty), NULL)));
      printf(" %s\n", winmp_choice_name(winmp_act(&own, winmp_vertex_of(ready), NULL)));
    })");
  ASSERT_EQ(run(R"(winmp generate queued-radio --size 1 -o m.json
    for x in py mjs c; do winmp export m.json policy.json -o c.$x; done
    python3 -BSc 'import c; own = c.Controller(); print(*(own.act({"good": True, "q": q}) for q in (0, 1)))'
    node -e 'import("./c.mjs").then(({Controller}) => { const own = new Controller(); console.log(...[0, 1].map((q) => own.act({good: true, q}))); })'
    cc ask.c c.c -o ask; ./ask)"),
            0)
      << err;
  EXPECT_EQ(out, "idle send\nidle send\nidle send\n");
}

TEST_F(Controllers, ASlidingOneReachesItsValueAndKeepsItsRule) {
  write("m.json", generate_radio(3, 32));
  const double claimed = value(
      "winmp solve m.json --eval -bits --require 'always(total(air) <= 8)' --method sliding -o "
      "r.json");
  const std::string result = read("r.json");
  const std::string text = read("m.json");
  const LoadedModel model = load_model({text}, {.result = read_result_settings(result)});
  const api::Report report =
      api::evaluate(model, {{}, read_sliding_controller(result, model.problem).value()});
  EXPECT_NEAR(report.solution.value, claimed, 2 * report.solution.value_error);
  expect_value(model, report);
  ASSERT_EQ(run("winmp eval m.json r.json; winmp simulate m.json r.json; winmp export m.json "
                "r.json --format policy"),
            0)
      << err;
  EXPECT_THAT(out, testing::AllOf(HasSubstr("an estimate"),
                                  HasSubstr("total of air in the last 31 steps")));
  EXPECT_EQ(run("winmp export m.json r.json --format dot"), 2);
}

class Examples : public Controllers, public testing::WithParamInterface<std::string> {
 protected:
  // A PRISM file has the flags of its story in a comment.
  [[nodiscard]] LoadedModel load(Overrides overrides = {}) const {
    const std::string text = read("examples/" + GetParam());
    if (GetParam() == "pumps.prism") {
      EXPECT_THAT(text,
                  HasSubstr("-d 4 -K 4 --eval -water --require 'always(total(repairs) <= 1)'"));
      overrides = {
          overrides.memory.value_or("4"),
          "4",
          overrides.eval.value_or("-water"),
          {},
          {},
          overrides.search,
          overrides.require.value_or(std::vector<std::string>{"always(total(repairs) <= 1)"})};
    }
    return load_model({text}, overrides);
  }

  [[nodiscard]] api::Report solved(const Overrides& overrides = {}) const {
    const LoadedModel model = load(overrides);
    return api::solve(model.problem, model.search);
  }

  // Of the strategy that is best on average, judged as the example judges.
  [[nodiscard]] api::Report rival(const std::string& eval) const {
    return api::evaluate(
        load().problem, solved({.memory = "1", .eval = eval, .require = std::vector<std::string>{}})
                            .solution.strategy);
  }

  void expect_story(const api::Report& report) const {
    const std::string name = GetParam().substr(0, GetParam().find('.'));
    const double found = report.solution.value;
    const std::map<std::string, std::string> on_average{
        {"battery", "grid"}, {"cash-flow", "-cash"}, {"server", "energy + backlog"}};
    if (!report.evaluation.requirements.empty()) {
      EXPECT_EQ(report.solution.feasibility, Feasibility::kMet);
      const api::Report careless = rival(load().eval);
      EXPECT_LT(careless.solution.value, found);
      EXPECT_FALSE(careless.evaluation.requirements[0].met);
      EXPECT_LT(found,
                *report.solution.lower_bound + 0.25 * std::abs(*report.solution.lower_bound));
    } else if (on_average.contains(name)) {
      EXPECT_LT(found, rival(on_average.at(name)).solution.value - 0.01);
    } else if (name == "two-states") {
      EXPECT_GE(found, 0.125);
      EXPECT_NEAR(solved({.memory = "7"}).solution.value, 0.125, 1e-12);
    } else {
      EXPECT_NEAR(found, 0, 1e-12) << "A new example needs its story here.";
    }
  }
};

TEST_P(Examples, DoesWhatItsStorySaysAndRunsAsCode) {
  const LoadedModel model = load();
  EXPECT_TRUE(model.warnings.empty());
  const api::Report report = api::solve(model.problem, model.search);
  expect_story(report);
  expect_value(model, report);
  expect_same_choices(model);
  const api::Report sliding = solved({.search = {{"method", "sliding"}}});
  if (sliding.solution.value != report.solution.value) expect_value(model, sliding);
}

std::vector<std::string> example_files() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(WINMP_SOURCE_DIR "/examples")) {
    if (entry.path().extension() != ".sbatch") names.push_back(entry.path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

INSTANTIATE_TEST_SUITE_P(Gallery, Examples, testing::ValuesIn(example_files()));

}  // namespace
}  // namespace winmp
