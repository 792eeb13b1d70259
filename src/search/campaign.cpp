#include "search/campaign.hpp"

#include <array>
#include <utility>

#include "model/random.hpp"

namespace winmp {
namespace {

// Work is counted roughly in nanoseconds.
constexpr double kWorkPerLevel = 8e8;
constexpr double kCycleWork = 3e7;
constexpr double kDeepCycleWork = 1.5e9;

constexpr int kExploringSteps = 120;
constexpr int kMostStarts = 64;
constexpr int kMutationRounds = 3;
constexpr int kMostFinalists = 4;
constexpr std::size_t kLargestIdeal = 200'000;  // In moves, as every folding task carries a copy.

}  // namespace

Campaign::Campaign(const Problem& problem, const SearchOptions& options, const Region& component,
                   int index, double share)
    : problem_(problem),
      options_(options),
      component_(component),
      index_(index),
      share_(share),
      stages_{{Step::kSurvey, 0}} {
  if (!has_decisions(component) || options.method == Method::kExact) return;
  const int top = most_memory(problem, component);
  if (options.method == Method::kPaper) {
    stages_.push_back({Step::kPaper, top});
    return;
  }
  for (int level = 1; level <= top; level += level < 8 ? 1 : level / 8 * 2)
    levels_.push_back(level);
  if (options.method == Method::kAuto) {
    stages_.push_back({Step::kCycles, top});
    stages_.push_back({Step::kDeepCycles, top});
  }
  for (const int level : levels_) {
    for (int round = 0; round <= kMutationRounds; ++round) {
      stages_.push_back({round == 0 ? Step::kExplore : Step::kMutate, level});
      stages_.push_back({Step::kRefine, level});
    }
  }
}

std::vector<Task> Campaign::next_round() {
  std::vector<Task> tasks;
  while (tasks.empty() && stage_ < stages_.size()) tasks = tasks_of(stages_[stage_++]);
  return tasks;
}

Task Campaign::task(Task::Kind kind, int level, int number) const {
  std::uint64_t seed = options_.seed;
  for (const int part : {index_, static_cast<int>(kind), level, round_on_level_, number})
    seed = mix(seed, part);
  return {{.kind = kind,
           .component = index_,
           .level = level,
           .steps = options_.steps,
           .seed = seed,
           .target = lower_bound_}};
}

double Campaign::affordable_steps(int level) const {
  return share_ * kWorkPerLevel / std::max(1.0, level * level / 16.0) /
         (step_work_ * level * (level + 1) / 2);
}

int Campaign::starts(int level) const {
  if (options_.restarts > 0) return options_.restarts;
  return static_cast<int>(
      std::clamp(affordable_steps(level) / (4 * kExploringSteps), 1.0, 1.0 * kMostStarts));
}

std::vector<Task> Campaign::tasks_of(Stage stage) {
  std::vector<Task> tasks;
  switch (stage.step) {
    case Step::kSurvey:
      phase_ = options_.method == Method::kExact ? "exact optimum" : "tables and bound";
      return {task(Task::Kind::kSurvey, 0, 0)};
    case Step::kCycles:
      phase_ = "cycle search";
      return cycles();
    case Step::kDeepCycles:
      // Only worth it where some cycle may meet the bound.
      if (ideal_is_exact_ || component_.arena.outcome_count() > component_.arena.choice_count())
        return {};
      tasks = {task(Task::Kind::kCycle, stage.level, 1)};
      tasks[0].head.work = share_ * kDeepCycleWork;
      return tasks;
    case Step::kPaper:
      phase_ = "gradient descent";
      for (const int i : Range{0, std::max(1, options_.restarts)})
        tasks.push_back(task(Task::Kind::kPaper, stage.level, i));
      return tasks;
    case Step::kRefine:
      return refine(stage.level);
    default:
      phase_ = "gradient search, K = " + std::to_string(stage.level);
      return explore(stage.level, stage.step == Step::kMutate);
  }
}

std::vector<Task> Campaign::cycles() const {
  std::vector<Task> tasks;
  for (auto level = levels_.rbegin(); level != levels_.rend(); ++level)
    tasks.push_back(task(Task::Kind::kCycle, *level, 0));
  if (!ideal_is_exact_) tasks.push_back(task(Task::Kind::kCycle, 0, 0));
  for (Task& own : tasks) own.head.work = share_ * kCycleWork;
  return tasks;
}

std::vector<Task> Campaign::explore(int level, bool mutate) {
  round_on_level_ = mutate ? round_on_level_ + 1 : 0;
  climber_.improve(cycles_[level]);
  const int count = starts(level);
  std::vector<Task> tasks;
  const auto add = [&](const Candidate& near, int copies) {
    constexpr std::array<double, 3> kNoises = {0.05, 0.3, 0.01};
    for (const int i : Range{0, copies}) {
      Task& own =
          tasks.emplace_back(task(Task::Kind::kExplore, level, static_cast<int>(tasks.size())));
      own.head.steps = std::min(options_.steps, kExploringSteps);
      own.head.noise = near.empty() ? 1 : kNoises[i % kNoises.size()];
      own.start = near.strategy;
    }
  };
  if (mutate) {
    if (count >= 4 * round_on_level_) add(climber_, std::min(count, kMostStarts) / 2);
    return tasks;
  }
  add({}, count);
  for (const Candidate* near : {&climber_, &ideal_}) {
    if (!near->empty()) add(*near, 1 + std::min(count, kMostStarts) / 4);
  }
  return tasks;
}

std::vector<Task> Campaign::refine(int level) {
  std::vector<Task> tasks;
  const int finalists =
      std::clamp(starts(level) / (round_on_level_ == 0 ? 8 : 24), 1, kMostFinalists);
  for (Candidate& rough : std::exchange(rough_, {})) {
    if (std::ssize(tasks) == finalists) break;
    Task& own =
        tasks.emplace_back(task(Task::Kind::kRefine, level, static_cast<int>(tasks.size())));
    own.head.steps = static_cast<int>(std::min<double>(
        options_.steps, std::max(affordable_steps(level) / 4, options_.steps / 8.0 + 1)));
    own.head.noise = 1e-4;
    own.start = std::move(rough.strategy);
  }
  return tasks;
}

void Campaign::take(const Task::Head& task, Reply reply) {
  lower_bound_ = std::max(lower_bound_, reply.head.lower_bound);
  step_work_ = std::max(step_work_, reply.head.step_work);
  Candidate& found = reply.found;
  if (found.empty()) return;
  if (reply.head.rough) {
    const auto place = std::find_if(rough_.begin(), rough_.end(), [&](const Candidate& other) {
      return found.value < other.value;
    });
    rough_.insert(place, std::move(found));
    if (rough_.size() > kMostFinalists) rough_.pop_back();
    return;
  }
  const bool is_survey = task.kind == Task::Kind::kSurvey;
  const bool is_cycle = task.kind == Task::Kind::kCycle;
  // The deep search runs for K alone, so nothing short of the optimum may depend on it.
  if (stages_[stage_ - 1].step == Step::kDeepCycles && !meets_bound(found.value, lower_bound_))
    return;
  if (options_.method == Method::kExact || problem_.allows(found.strategy)) {
    const double before = best_.value;
    best_.improve(found);
    if (best_.value < before) found_by_ = is_survey ? "exact" : is_cycle ? "cycle" : "gradient";
  }
  if (is_survey || task.level == 0) {
    ideal_is_exact_ = is_survey;
    if (found.strategy.moves.size() <= kLargestIdeal) ideal_ = std::move(found);
  } else {
    (is_cycle ? cycles_[task.level] : climber_).improve(found);
  }
}

}  // namespace winmp
