// What a Search asks of its TaskRunners, and what they answer.
#pragma once

#include <cstdint>

#include "search/shared/candidate.hpp"
#include "search/shared/packing.hpp"

namespace winmp {

struct Task {
  struct Head {
    int id = 0;
    int method = 0;  // An index into the registry.
    int component = 0;
    bool alone = false;  // It may take the whole memory budget.
    int steps = 0;       // The gradient steps that it will take at most.
  };
  Head head;
  Message order;   // The method's own.
  Strategy start;  // Empty unless the method starts from a strategy.
};

struct Reply {
  struct Head {
    int id = 0;
    bool interim = false;
    std::int64_t steps = 0;
    double lower_bound = -kInfinity;
    double bytes = 0;  // What a runner may take for this component.
  };
  Head head;
  Candidate found;  // May need more memory than is allowed.
  Message answer;   // The method's own.
};

auto fields(Either<Candidate> auto& x) { return std::tie(x.strategy, x.value); }
auto fields(Either<Task> auto& x) { return std::tie(x.head, x.order, x.start); }
auto fields(Either<Reply> auto& x) { return std::tie(x.head, x.found, x.answer); }

}  // namespace winmp
