// What a Search asks of its TaskRunners, and what they answer.
#pragma once

#include <cstdint>
#include <string>

#include "search/shared/packing.hpp"
#include "search/shared/standing.hpp"

namespace winmp {

struct Task {
  struct Head {
    int id = 0;
    int method = 0;      // An index into the registry.
    int component = 0;   // One past the last stands for the whole model.
    bool alone = false;  // It may take the whole memory budget.
    int steps = 0;       // The gradient steps that it will take at most.
  };
  Head head;
  Message order;   // The method's own.
  Strategy start;  // Empty unless the method starts from a strategy.
};

// A worker keeps it up to date while it runs, since that is what is left after a stop.
struct Reply {
  struct Head {
    int id = 0;
    bool interim = false;
    bool cut_short = false;
    bool rough = false;  // `found` is only a place to go on from. Otherwise it gets assessed.
    std::int64_t steps = 0;
    double lower_bound = -kInfinity;
    double bytes = 0;  // What a runner may take for this component.
  };
  Head head;
  Candidate found;      // May need more memory than is allowed.
  Message answer;       // The method's own.
  std::string refusal;  // The limit that the task has run into.
};

auto fields(Either<Proportions> auto& x) { return std::tie(x.share, x.error); }
auto fields(Either<Candidate> auto& x) {
  return std::tie(x.strategy, x.value, x.frequency, x.magnitude, x.uncertainty, x.checks,
                  x.violation);
}
auto fields(Either<RelaxedPoint> auto& x) { return std::tie(x.scale, x.multipliers, x.prices); }
auto fields(Either<Task> auto& x) { return std::tie(x.head, x.order, x.start); }
auto fields(Either<Reply> auto& x) { return std::tie(x.head, x.found, x.answer, x.refusal); }

}  // namespace winmp
