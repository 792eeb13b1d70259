// A result as text for people.
#pragma once

#include <string>

#include "api/api.hpp"
#include "formats/load.hpp"

namespace winmp::cli {

std::string summarise(const LoadedModel& model, const api::Report& report);

// With at most `digits` significant digits.
std::string brief(double value, int digits = 6);

// `text` with spaces for control characters, which a terminal would obey.
std::string printable(std::string text);

}  // namespace winmp::cli
