#include "model/expression.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "model/error.hpp"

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
  const std::vector<std::pair<std::string, std::string>> cases = {{"", "empty"},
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
                                                                  {"x ? 1", "\":\""}};
  for (const auto& [text, part] : cases) EXPECT_THAT(error_of(text).what(), HasSubstr(part));
}

TEST(Expression, LimitsNestingButNotLongSums) {
  EXPECT_EQ(error_of(std::string(5000, '(') + "x").kind, Error::Kind::kLimit);
  EXPECT_EQ(error_of(std::string(5000, '-') + "x").kind, Error::Kind::kLimit);
  std::string sum = "x";
  for (int i = 1; i < 20'000; ++i) sum += "+x";
  EXPECT_EQ(at(sum), 60'000);
}

}  // namespace
}  // namespace winmp
