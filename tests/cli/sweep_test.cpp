#include "cli/shell.hpp"

namespace winmp {
namespace {

using testing::HasSubstr;

class Sweeps : public Shell {
 protected:
  int run_with_sweep(const std::string& script) {
    return run(
        "sweep='winmp sweep examples/two-states.json -K 1..2 -d 2..6:2 --seeds 1,5 "
        "--method paper'\n" +
        script);
  }
};

TEST_F(Sweeps, ShardsTogetherAreTheWholeSweep) {
  ASSERT_EQ(run_with_sweep(R"(
    $sweep -o all
    for i in 0 1 2; do $sweep --shard $i/3 -o part$i; done
    diff <(sort all) <(sort part?)
    wc -l <all)"),
            0)
      << out << err;
  EXPECT_EQ(out, "12\n");
  ASSERT_EQ(run("winmp report part0 part2"), 0);
  EXPECT_THAT(err, HasSubstr("missing: examples/two-states.json d=2 K=1 seed=5\n"));
}

TEST_F(Sweeps, AKilledSweepResumes) {
  EXPECT_EQ(run_with_sweep(R"(
    $sweep --steps 20000 -o all
    $sweep --steps 20000 -o killed &
    until [[ -s killed ]]; do sleep 0.01; done
    kill -KILL $! || true
    wait
    truncate -s -30 killed
    $sweep --steps 20000 -o killed
    diff <(sort all) <(sort killed))"),
            0)
      << out << err;
}

TEST_F(Sweeps, RefusesOtherSettingsAndOtherFiles) {
  ASSERT_EQ(run_with_sweep("$sweep -o all; $sweep --steps 5 -o other; $sweep --threads 1 -o all"),
            0);
  EXPECT_EQ(run_with_sweep("$sweep --steps 5 -o all"), 2);
  EXPECT_EQ(run("winmp report all other"), 2);
  write("notes", "my notes");
  EXPECT_EQ(run_with_sweep("$sweep -o notes"), 2);
  EXPECT_EQ(read("notes"), "my notes");
}

TEST_F(Sweeps, AFailingCellIsRecorded) {
  ASSERT_EQ(run("winmp sweep examples/two-states.json -d 1..3 --eval '1 / (d - 2)' -o all\n"
                "winmp report all --csv"),
            0)
      << err;
  EXPECT_THAT(err, HasSubstr("solved: 2, failed: 1"));
  EXPECT_THAT(err, HasSubstr("failed: examples/two-states.json d=2"));
}

TEST_F(Sweeps, ItFailsIfEveryCellDoes) {
  for (int attempt = 0; attempt < 2; ++attempt) {
    EXPECT_EQ(run("winmp sweep examples/two-states.json -d 1..2 --eval '1 / (d - d)' -o all"), 2);
    EXPECT_THAT(err, HasSubstr("Every cell failed"));
  }
}

TEST_F(Sweeps, ASweptConstantGivesATradeOff) {
  // Work earns 1 and costs the price, so it pays below a price of 1.
  write("m.json",
        R"({"payoffs": ["work", "net"], "constants": {"price": 0}, "eval": "-net", "window": 1,
    "require": ["average(work) >= 0"], "vertices": [{"id": "a", "actions": [
      {"name": "idle", "next": "a"}, {"name": "work", "pay": [1, "1 - price"], "next": "a"}]}]})");
  ASSERT_EQ(run("winmp sweep m.json --const price=0.7..1.1:0.2 -o all; winmp sweep m.json --const "
                "price=0.5..1.1:0.2 -o all\n"
                "winmp report all | tr -s ' '"),
            0)
      << err;
  EXPECT_THAT(err, HasSubstr("solved: 1, failed: 0, already there: 3"));
  EXPECT_THAT(read("all"), HasSubstr(R"("constants": {"price": 0.9})"));
  EXPECT_THAT(
      out,
      testing::AllOf(
          HasSubstr(" price value bound mean_work mean_net feasibility average(work) >= 0\n"),
          HasSubstr(" 0.7 -0.3 optimal 1 0.3 met 1\n"), HasSubstr(" 1.1 0 optimal 0 0 met 0\n")));
  ASSERT_EQ(run("head -n 3 all >some; winmp report some --csv"), 0);
  EXPECT_THAT(out, HasSubstr(R"(error,"price","mean_work")"));
  EXPECT_EQ(run("winmp sweep m.json --const price=1..0 -o other"), 2);
}

TEST_F(Sweeps, ReadsVersionOne) {
  ASSERT_EQ(run("winmp report sweep-1.jsonl --csv"), 0) << err;
  EXPECT_THAT(out, HasSubstr("\"'=m.json\",8,7,1,0.125,0.125,true,\"auto\",7,"));
}

}  // namespace
}  // namespace winmp
