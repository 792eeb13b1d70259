#include "search/gradient/descent_worker.hpp"

namespace winmp {

Descent& DescentWorker::descent(int level) {
  steps_before_.reset();
  for (std::size_t i = excesses_.size(); i < space_.problem.requirements.size(); ++i) {
    const Measure excess(space_.problem, space_.problem.requirements[i].excess());
    excesses_.push_back(compile_within(excess, space_.region, space_.options.memory_budget_mib));
  }
  if (!descent_ || level != level_) {
    descent_.emplace(space_.problem, space_.region, space_.plan(),
                     space_.levels.memory_at(space_.region, level),
                     space_.options.memory_budget_mib, excesses_);
  }
  level_ = level;
  steps_before_ = descent_->steps();
  return *descent_;
}

void DescentWorker::run(const Task& task, Reply& reply) {
  steps_before_.reset();
  offered_ = kInfinity;
  perform(task, reply);
  if (steps_before_) reply.head.steps = descent_->steps() - *steps_before_;
}

void DescentWorker::interim(Reply& reply) {
  if (!steps_before_ || descent_->steps() == *steps_before_) return;
  reply.head.steps = descent_->steps() - *steps_before_;
  if (!(descent_->best_value() < offered_)) return;
  reply.found = descent_->rough();
  offered_ = reply.found.value;
}

}  // namespace winmp
