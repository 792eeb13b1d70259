// The installed path of formats/json/result.hpp.
#pragma once

#include "formats/json/result.hpp"
