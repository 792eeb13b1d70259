// From a loaded model to its result, in the same way for every front end.
#pragma once

#include "api/api.hpp"
#include "formats/results/result.hpp"
#include "policy/run.hpp"

namespace winmp::api {

// Evaluates a strategy of either kind. A sliding controller's runs follow the model's seed.
Report evaluate(const LoadedModel& model, AnyStrategy strategy, Engine engine = Engine::kCompiled);

// It refers to both arguments. For a rounded model, this evaluates the strategy once more, in the
// model as it is written, unless that is past a modest size or there is no time.
ResultParts result_parts(const LoadedModel& model, const Report& report);

}  // namespace winmp::api
