// The installed path of formats/json/strategy.hpp.
#pragma once

#include "formats/json/strategy.hpp"
