#include "model/expression.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "model/error.hpp"
#include "model/requirement.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

double at(const std::string& text, double x = 3, double y = -2) {
  return Expression::parse(text, {"x", "příjem"}, {{"d", 8}})(std::vector{x, y});
}

Error error_of(const std::string& text) {
  try {
    at(text);
  } catch (const Error& error) {
    return error;
  }
  return input_error("no error");
}

TEST(Expression, FollowsThePrecedence) {
  const std::vector<std::pair<std::string, double>> cases = {
      {"1 + 2 * x", 7},
      {"-x^2", -9},
      {"2^-1", 0.5},
      {"2^3^2", 512},
      {"d / 2 / 2", 2},
      {"1 || 0 && 0", 1},
      {"!x + 1", 1},
      {"x > 2 == 1", 1},
      {"0 ? 1 : 0 ? 2 : 3", 3},
      {"max(1, x, 2) - min(příjem, 0)", 5},
      {"floor(2.5) + ceil(.5) + abs(příjem)", 5},
      {"sqrt(16) + exp(0) + log(1)", 5},
      {"1e2+1E-1", 100.1}};
  for (const auto& [text, value] : cases) EXPECT_DOUBLE_EQ(at(text), value) << text;
}

TEST(Expression, PutsAMeanOnTheThresholdThatItNearlyEquals) {
  EXPECT_EQ(at("x <= 0.3 && x == 0.3 && !(x > 0.3)", 0.1 + 0.2), 1);
  EXPECT_EQ(at("x > 0.3", 0.3 + 1e-11), 1);
  EXPECT_EQ(at("1 / x > 5", 0), 1);
}

TEST(Expression, CountsOnlyTheOperandsThatItNeeds) {
  EXPECT_EQ(at("x > 0 ? log(x) : 7", -1), 7);
  EXPECT_EQ(at("x > 0 && sqrt(x) > 1", -1), 0);
  EXPECT_TRUE(std::isnan(at("sqrt(x) > 1", -1)));
  EXPECT_TRUE(std::isnan(at("max(0, sqrt(x))", -1)));
}

TEST(Expression, SaysWhereAndHowToMend) {
  const Error unknown = error_of("1 + přijem");
  EXPECT_THAT(unknown.what(), HasSubstr("Did you mean \"příjem\"?"));
  EXPECT_EQ(unknown.location.column, 5);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "empty"},
      {"(x", "Add \")\""},
      {"x = 1", "\"==\""},
      {"x − 1", "\"-\""},
      {"1,5", "point"},
      {"1 < x < 2", "&&"},
      {"abs(1, 2)", "one argument"},
      {"max(x)", "two or more"},
      {"sqr(x)", "\"sqrt\""},
      {"1.2.3", "number"},
      {"2x", "operator"},
      {"x ? 1", "\":\""},
      {"total(x, 9)", "longer window"},
      {"mean(x, 1.5)", "whole number"},
      {"mean(x, x)", "cannot depend"},
      {"lowest(x + 1)", "one payoff"},
      {"highest(2)", "name of a payoff"},
      {"totl(x)", "\"total\""}};
  for (const auto& [text, part] : cases) EXPECT_THAT(error_of(text).what(), HasSubstr(part));
}

TEST(Expression, LimitsNestingButNotLongSums) {
  EXPECT_EQ(error_of(std::string(5000, '(') + "x").kind, Error::Kind::kLimit);
  EXPECT_EQ(error_of(std::string(5000, '-') + "x").kind, Error::Kind::kLimit);
  std::string sum = "x";
  for (int i = 1; i < 20'000; ++i) sum += "+x";
  EXPECT_EQ(at(sum), 60'000);
}

TEST(Expression, ListsWhatItReads) {
  const Expression expression = Expression::parse(
      "total(total, d / 4) + mean + lowest(mean) + highest(total, 1) + mean(mean, d)",
      {"total", "mean"}, {{"d", 8}});
  EXPECT_EQ(
      expression.readings(8),
      (std::vector<Reading>{
          {0, Fold::kMean, 1}, {0, Fold::kMean, 2}, {1, Fold::kMean, 8}, {1, Fold::kLowest, 8}}));
  EXPECT_EQ(expression.of_readings(8)(std::vector{1.0, 10.0, 100.0, 1000.0}), 1221);
  EXPECT_EQ(expression(std::vector{1.0, 10.0}), 33);
  EXPECT_EQ(Expression::plus(Expression::constant(1), -2, expression)(std::vector{1.0, 10.0}), -65);
}

TEST(Requirement, ReadsBothKinds) {
  const Requirement cap =
      Requirement::parse(" always (total(x) <= (cap)) ", {"x"}, {{"d", 4}, {"cap", 6}});
  EXPECT_EQ(cap.measure(std::vector{1.5}), 0);
  EXPECT_EQ(cap.measure(std::vector{2.0}), 1);
  const Requirement level = Requirement::parse("average(x)>=1/d", {"x"}, {{"d", 4}});
  EXPECT_EQ(level.excess()(std::vector{1.0}), -0.75);
  EXPECT_TRUE(level.admits(0.25 - 1e-12));
  EXPECT_FALSE(level.admits(0.25 - 1e-9));
}

TEST(Requirement, SaysWhereAndHowToMend) {
  const std::vector<std::tuple<std::string, int, std::string>> cases = {
      {"", 1, "starts with"},
      {"x <= 2", 1, "starts with"},
      {"always x < 2", 8, "bracket"},
      {"always(x < (2)", 7, "never closed"},
      {"always(z < 2)", 8, "Unknown name"},
      {"always(total(x)) <= 2", 18, "inside the brackets"},
      {"average(x) < 2", 12, "\"<=\""},
      {"average(x)", 11, "\"<=\""},
      {"average(x) <= ", 15, "missing"},
      {"average(x) <= 2 * x", 15, "cannot depend"},
      {"average(x) <= 2 && 1", 15, "one limit"},
      {"average(x) <= 1 / 0", 15, "not finite"}};
  for (const auto& [text, column, part] : cases) {
    try {
      Requirement::parse(text, {"x"}, {{"d", 4}});
      ADD_FAILURE() << text;
    } catch (const Error& error) {
      EXPECT_THAT(error.what(), HasSubstr(part));
      EXPECT_EQ(error.location.column, column) << text;
    }
  }
}

}  // namespace
}  // namespace winmp
