// Every test program checks the core's invariants, and so do the commands that it starts.
#include <gmock/gmock.h>

#include <cstdlib>

#include "model/invariant.hpp"

int main(int argc, char** argv) {
  winmp::check_invariants = true;
  setenv("WINMP_CHECK_INVARIANTS", "1", 1);
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
