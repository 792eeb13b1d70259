#include <gmock/gmock.h>

#include "model/error.hpp"
#include "model/mdp_builder.hpp"

namespace winmp {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// One vertex with a loop for each payoff given.
Mdp loops(const std::vector<std::string>& pays) {
  MdpBuilder builder({"x"});
  builder.add_vertex({"a"});
  for (const std::string& pay : pays) {
    builder.add_choice(std::vector<Outcome>{{0}}, pay, std::vector{Number::parse(pay).value()});
  }
  return std::move(builder).build();
}

TEST(Payoff, AddsUpExactly) {
  const Payoff x = loops({"0.1", "0.2", "0.30000000000000004", "1/3", "2/3", "1"}).payoffs[0];
  EXPECT_TRUE(x.units[0] + x.units[1] == x.units[2]);
  EXPECT_TRUE(x.units[3] + x.units[4] == x.units[5]);
}

TEST(Payoff, PrintsAsItWasWritten) {
  const std::vector<std::string> pays = {"0",     "-1.5",           "1/3", "-7/30", "1200",
                                         "0.004", "123456789012345"};
  const Payoff x = loops(pays).payoffs[0];
  for (int c = 0; c < 7; ++c) EXPECT_EQ(x.text(c), pays[c]);
}

TEST(Payoff, KeepsSmallValuesBesideLargeOnes) {
  const Payoff x =
      loops({"1e12", "0.123456789012", "1/999983", "1/999979", "1/999961", "1e-300"}).payoffs[0];
  EXPECT_DOUBLE_EQ(x.value(0), 1e12);
  EXPECT_NEAR(x.value(1), 0.123456789012, 1e-16);
  EXPECT_NEAR(x.value(4), 1.0 / 999961, 1e-16);
  EXPECT_DOUBLE_EQ(x.value(5), 1e-300);
  const Payoff y = loops({"-1e30", "0.9", "1/3", "1.23456789012e-40"}).payoffs[0];
  EXPECT_EQ(y.text(0), "-1e30");
  EXPECT_EQ(y.text(1), "0.9");
  EXPECT_EQ(y.text(2), "1/3");
  EXPECT_DOUBLE_EQ(y.value(3), 1.23456789012e-40);
}

TEST(Payoff, TakesDoublesThatDifferByRoundingForOne) {
  const Payoff x = loops({"1.4142135623730951", "1.414213562373095", "0.14285714285714285",
                          "0.09999999999999432"})
                       .payoffs[0];
  EXPECT_EQ(x.text(0), x.text(1));
  EXPECT_EQ(x.text(2), "1/7");
  EXPECT_EQ(x.text(3), "0.1");
}

TEST(Payoff, RoundsToAStep) {
  Mdp mdp = loops({"0.26", "-0.74", "0.25"});
  round_payoffs(mdp, Number::parse("0.5").value());
  EXPECT_EQ(mdp.payoffs[0].text(0), "0.5");
  EXPECT_EQ(mdp.payoffs[0].text(1), "-0.5");
  EXPECT_EQ(mdp.payoffs[0].text(2), "0.5");
}

TEST(Number, RejectsWhatIsNoNumber) {
  for (const char* text : {"", "-", "1,5", "1/0", "1e", "1e999", "1/2/3", "nan", "0x10", "1 2"}) {
    EXPECT_FALSE(Number::parse(text)) << text;
  }
}

TEST(Number, RecoversFractionsFromDoubles) {
  EXPECT_EQ(Number::from_double(-2.0 / 3).denominator, 3);
  EXPECT_EQ(Number::from_double(3.14159265358979).numerator, 314159265358979);
}

TEST(MdpBuilder, CleansDistributions) {
  MdpBuilder builder({});
  for (const char* id : {"a", "b", "c"}) {
    builder.add_vertex({id});
    builder.add_choice(std::vector<Outcome>{{2, 0.25}, {0, 0}, {1, 0.499999}, {2, 0.249999}});
  }
  EXPECT_THAT(
      [&] {
        builder.add_choice(std::vector<Outcome>{{0, 0.7}, {1, 0.7}});
      },
      ThrowsMessage<Error>(HasSubstr("\"c\" sum to 1.4")));
  const Arena arena = std::move(builder).build().arena;
  EXPECT_THAT(arena.target, ElementsAre(2, 1, 2, 1, 2, 1));
  EXPECT_NEAR(arena.probability[0], 0.5, 1e-15);
}

TEST(MdpBuilder, MergesOutcomesOfEqualTargetAndPay) {
  MdpBuilder builder({"x"});
  builder.add_vertex({"a"}, std::vector<Number>{{10}});
  builder.add_choice(std::vector<Outcome>{{0, 0.2}, {0, 0.5}, {0, 0.3}}, "gamble",
                     std::vector<Number>{{1}}, std::vector<Number>{{1, 2}, {0}, {5, 1, -1}});
  builder.add_choice(std::vector<Outcome>{{0, 0.5}, {0, 0.5}}, "sure", {},
                     std::vector<Number>{{3}, {3}});
  Mdp mdp = std::move(builder).build();
  EXPECT_THAT(mdp.arena.probability, ElementsAre(0.5, 0.5, 1));
  EXPECT_THAT(mdp.arena.paying_row, ElementsAre(2, -1, -1));
  const Payoff& x = mdp.payoffs[0];
  EXPECT_THAT((std::vector{x.value(0), x.value(1), x.value(2)}), ElementsAre(11, 13, 11.5));
  round_payoffs(mdp, {4});
  EXPECT_EQ(x.value(2), 12);
}

}  // namespace
}  // namespace winmp
