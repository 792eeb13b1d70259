#include "api/session.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

namespace winmp {
namespace {

using nlohmann::json;
using testing::HasSubstr;

// A lamp that may burn out while it is on.
constexpr const char* kLamp = R"(mdp
const double risk = 0.25;
const double twice = 2 * risk;
module lamp
  on : bool; dead : bool;
  [flip] !dead -> (on'=!on);
  [keep] on & !dead -> risk : (dead'=true) & (on'=false) + 1 - risk : true;
  [keep] !on & !dead -> true;
endmodule
rewards "light" on : 1; endrewards
rewards "flips" [flip] true : 1; endrewards)";

constexpr const char* kBurn = R"({"on=false,dead=false": "flip", "on=true,dead=false": "keep"})";
constexpr const char* kBlink = R"({"on=false,dead=false": "flip", "on=true,dead=false": "flip"})";

class Sessions : public testing::Test {
 protected:
  void open(const json& settings, const std::string& model = kLamp) {
    session.emplace();
    answer("open", {{"name", "m"}, {"settings", settings}}, model);
  }
  json answer(const std::string& name, const json& parameters = json::object(),
              const std::string& data = "") {
    return json::parse(session->call(name, parameters.dump(), data));
  }
  json call(const std::string& name, const json& parameters = json::object(),
            const std::string& data = "") {
    const json got = answer(name, parameters, data);
    EXPECT_FALSE(got.contains("error")) << got;
    return got.value("value", json());
  }

  std::optional<api::Session> session{std::in_place};
  json usual{{"window", 2}, {"eval", "-light"}, {"require", {"always(total(flips) <= 1)"}}};
};

TEST_F(Sessions, EveryExporterOfTheCatalogueWrites) {
  const json catalogue = call("catalogue");
  EXPECT_EQ(catalogue["methods"][0]["name"], "auto");
  open(usual);
  for (const json& exporter : catalogue["exporters"])
    EXPECT_THAT(call("export", {{"format", exporter["name"]}}, kBlink).get<std::string>(),
                HasSubstr("on="))
        << exporter;
}

TEST_F(Sessions, CheckDescribesConstantsAndVariables) {
  open({{"constants", {{"risk", 0.5}}}});
  std::vector<std::string> reports;
  session->watch([&](const std::string& report) { reports.push_back(report); });
  const json check = call("check");
  EXPECT_EQ(json::parse(reports.at(0))["vertices"], 0);
  EXPECT_EQ(check["constants"][0]["text"], "0.5");
  EXPECT_EQ(check["constants"][0]["own_text"], "0.25");
  EXPECT_EQ(check["constants"][1]["value"], 1);
  EXPECT_EQ(check["constants"][1]["derived"], true);
  EXPECT_EQ(check["variables"][1]["name"], "dead");
  EXPECT_EQ(check["graph"]["vertices"][1]["values"], json({1, 0}));
  EXPECT_EQ(check["suggested"]["eval"], "-light");
}

TEST_F(Sessions, AnErrorInASettingSaysWhereAndNamesNoFlag) {
  open({{"window", 2}, {"require", {"always(1)", "always(é < lihgt)"}}}, "from,to,é\na,a,1\n");
  EXPECT_EQ(answer("check")["error"]["setting"],
            json({{"name", "require"}, {"index", 1}, {"column", 12}, {"length", 5}}));
  open(json::object());
  const json error = answer("start")["error"];
  EXPECT_EQ(error["message"], "The model has no \"eval\". Set it.");
  EXPECT_THAT(error["formatted"].get<std::string>(), HasSubstr("--eval"));
}

TEST_F(Sessions, AnAuditReportsRequirementsAndDeadlocks) {
  open(usual);
  const json blink = call("evaluate", {}, kBlink);
  EXPECT_EQ(blink["value"], -0.5);
  EXPECT_EQ(blink["feasibility"], "unknown");
  EXPECT_EQ(blink["requirements"][0]["measured"], 1);
  EXPECT_EQ(blink["worst_window"]["steps"].size(), 2);
  const json burn = call("evaluate", {}, kBurn);
  EXPECT_EQ(burn["feasibility"], "met");
  EXPECT_EQ(burn["deadlocks"], json({{"vertices", {"on=false,dead=true"}}, {"share", 1}}));
}

TEST_F(Sessions, APolicyIsRulesAndATree) {
  open(usual);
  const json policy = call("policy", json::object(), kBurn);
  EXPECT_EQ(policy["rules"].size(), 3);
  EXPECT_EQ(policy["rules"][1]["choices"][0]["choice"], "keep");
  EXPECT_EQ(policy["tree"]["test"], "!on");
  EXPECT_EQ(policy["tree"]["yes"]["choices"][0]["choice"], "flip");
  const json habits = call("policy", {{"by_total", true}, {"payoff", "light"}}, kBlink);
  EXPECT_EQ(habits["rows"][0]["cells"][0]["total"], 1);
  EXPECT_EQ(habits["rows"][1]["cells"][0]["total"], 0);
}

TEST_F(Sessions, AWalkTakesTheOutcomesThatArePicked) {
  open(usual);
  const json first = call("walk", {{"path", {0}}}, kBurn);
  ASSERT_EQ(first["options"].size(), 2);
  const int dies = first["options"][0]["p"] == 0.25 ? 0 : 1;
  const json walk = call("walk", {{"path", {0, dies}}, {"length", 3}}, kBurn);
  EXPECT_EQ(walk["at"], json({"on=false,dead=true", 0}));
  EXPECT_EQ(walk["path"], json({0, dies, 0}));
  EXPECT_EQ(walk["steps"][1]["totals"], json({1, 1}));
  EXPECT_EQ(walk["steps"][1]["requirements"], json::array({0}));
  EXPECT_EQ(call("walk", {{"length", 50}}, kBurn)["steps"],
            call("simulate", {{"length", 50}}, kBurn));
  EXPECT_EQ(answer("walk", {{"path", {7}}}, kBurn)["error"]["kind"], "input");
}

TEST_F(Sessions, ASlidingControllerIsAStrategyInEveryCall) {
  // It sends unless it did in the step before.
  const std::string controller = R"({"kind": "sliding", "start": "a", "parts": [{
    "vertices": [{"id": "a", "bias": [0], "choices": [
      {"choice": "send", "cost": -1, "outcomes": [{"to": "a", "letters": [1]}]},
      {"choice": "wait", "cost": 0, "outcomes": [{"to": "a", "letters": [0]}]}]}],
    "tables": [{"letters": 2, "layers": [{"width": 2, "next": [0, 1], "score": [0, 0]},
                                         {"width": 2, "next": [0, 0, 0, 1], "score": [0, null]}]}]}]})";
  open({{"window", 2}, {"eval", "abs(air - 1) + rest"}},
       "from,action,to,air,rest\na,send,a,1,0\na,wait,a,0,2\n");
  const json result = call("evaluate", {}, controller);
  EXPECT_EQ(result["version"], 2);
  EXPECT_NEAR(result["value"].get<double>(), 1.5, 1e-9);
  EXPECT_EQ(call("simulate", {{"length", 2}}, result.dump())[1]["action"], "wait");
  EXPECT_EQ(call("policy", json::object(), controller)["explained"], 1);
  EXPECT_EQ(call("frequencies", {}, controller)[0]["frequency"], 1);
  const json bins = call("joint", {{"x", "air"}, {"y", "rest"}}, controller)["bins"];
  EXPECT_EQ(bins, json({{0.5, 1, 1}}));
}

}  // namespace
}  // namespace winmp
