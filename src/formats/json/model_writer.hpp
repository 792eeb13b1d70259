// Writes the model format, version 1.
#pragma once

#include <string>

#include "formats/load.hpp"

namespace winmp {

// One line a vertex. Eval and the window are left out while the model lacks them.
std::string write_model(const LoadedModel& model);

}  // namespace winmp
