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
  EXPECT_EQ(Number::from_double(3.14159265358979).numerator, 314159265359);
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

}  // namespace
}  // namespace winmp
