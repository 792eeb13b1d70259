// How many seeded cases a property test runs.
#pragma once

#include <cstdlib>

#include "model/mdp.hpp"

namespace winmp::samples {

// WINMP_SEEDS=N or WINMP_SEEDS=FIRST:LAST asks for others than the usual ones.
inline Range seeds(int usual) {
  const char* const wanted = std::getenv("WINMP_SEEDS");
  if (wanted == nullptr) return {0, usual};
  char* rest = nullptr;
  const auto first = static_cast<int>(std::strtol(wanted, &rest, 10));
  return *rest == ':' ? Range{first, std::atoi(rest + 1)} : Range{0, first};
}

}  // namespace winmp::samples
