// The header for users of the library. It and those that it reaches are the ones installed.
#pragma once

#include "api/api.hpp"
#include "formats/export/export.hpp"
#include "formats/json_result.hpp"
#include "formats/json_strategy.hpp"
#include "formats/load.hpp"
#include "model/mdp_builder.hpp"
