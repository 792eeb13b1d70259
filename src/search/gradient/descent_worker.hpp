// What the workers that descend have in common: their tables, and their interim replies.
#pragma once

#include <optional>

#include "search/gradient/descent.hpp"
#include "search/method.hpp"

namespace winmp {

class DescentWorker : public Worker {
 public:
  explicit DescentWorker(Workspace& workspace) : space_(workspace) {}

  void run(const Task& task, Reply& reply) final;
  void interim(Reply& reply) final;

 protected:
  virtual void perform(const Task& task, Reply& reply) = 0;

  // Keeps the tables of the latest level. Its steps count for the task at hand.
  Descent& descent(int level);

  Workspace& space_;

 private:
  std::vector<Plan> excesses_;  // by requirement
  std::optional<Descent> descent_;
  int level_ = 0;
  std::optional<std::int64_t> steps_before_;  // Set once the task has a descent.
  double offered_ = kInfinity;
};

}  // namespace winmp
