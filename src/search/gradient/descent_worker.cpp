#include "search/gradient/descent_worker.hpp"

namespace winmp {

Descent& DescentWorker::descent(int level) {
  steps_before_.reset();
  if (!descent_ || level != level_) {
    descent_.emplace(space_.problem, space_.region, space_.plan(),
                     space_.memory_at(space_.region, level), space_.options.memory_budget_mib);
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
