// The installed path of formats/results/result.hpp.
#pragma once

#include "formats/results/result.hpp"
