// Assertions of what the mathematics guarantees.
#pragma once

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace winmp {

// On in every test program, and wherever this variable of the environment is set.
inline bool check_invariants = std::getenv("WINMP_CHECK_INVARIANTS") != nullptr;

// `holds` is called only while invariants are checked, so it may take a pass over the data.
template <class Condition>
void invariant(const char* claim, const Condition& holds) {
  if (check_invariants && !holds())
    throw std::logic_error(std::string("An invariant is broken: ") + claim + ".");
}

}  // namespace winmp
