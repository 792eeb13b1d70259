#include "search/exact/attempts.hpp"

#include <algorithm>

namespace winmp {
namespace {

constexpr ExactBudget kSmallAttempt{4e6, 5e7};
constexpr ExactBudget kLargerAttempt{8e7, 3e9};
constexpr double kLeastShare = 1.0 / 32;  // Of the bytes, however many components there are.
constexpr double kSweepsWithoutWindows = 60'000;  // Several times what a grid of 100,000 takes.

}  // namespace

double ExactBudget::work_for(const Arena& arena, bool has_windows) const {
  return has_windows
             ? work
             : std::max(kLargerAttempt.work, 2 * kSweepsWithoutWindows * arena.outcome_count()) +
                   work;
}

void ExactAttempts::plan_attempts() {
  const double all = bytes_of_mib(standing_.options.memory_budget_mib);
  const auto attempt = [this](double time, ExactBudget budget, bool alone) {
    plan(time, "exact optimum", [=, this] {
      return answered_ ? std::vector<Task>{} : std::vector<Task>{{{.alone = alone}, pack(budget)}};
    });
  };
  if (standing_.options.method == Method::kExact)
    return attempt(due::kSurvey, {all, kInfinity}, true);
  const auto own = [&](ExactBudget usual) {
    return ExactBudget{std::min(usual.bytes * std::max(standing_.share, kLeastShare), all / 6),
                       usual.work * standing_.share};
  };
  attempt(due::kSurvey - due::kRightAfter, own(kSmallAttempt), false);
  attempt(due::kAfterFirstLevel, own(kLargerAttempt), false);
}

}  // namespace winmp
