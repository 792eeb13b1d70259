// A result as text for people.
#pragma once

#include <string>

#include "formats/results/result.hpp"

namespace winmp::cli {

std::string summarise(const ResultParts& result);

}  // namespace winmp::cli
