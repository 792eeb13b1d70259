// When the exact methods are tried, and how much they may spend.
#pragma once

#include <functional>

#include "search/method.hpp"

namespace winmp {

struct ExactBudget {
  double bytes;
  double work;  // Roughly in nanoseconds.

  // What the classic solver may spend on an unfolding, or on a model that needs none.
  [[nodiscard]] double work_for(const Arena& arena, bool has_windows) const;
};

// Under --method exact, one attempt with all there is. Otherwise a small one before the search and
// a larger one after its first level, unless the first has given an answer.
class ExactAttempts : public Timetable {
 protected:
  explicit ExactAttempts(const Standing& standing) : standing_(standing) {}

  void plan_attempts();

  bool answered_ = false;

 private:
  const Standing& standing_;
};

}  // namespace winmp
