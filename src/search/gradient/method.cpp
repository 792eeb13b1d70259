// Gradient search. It climbs through the levels of memory, and on each takes turns at exploring
// with short descents and at refining the best of them.
#include <array>
#include <utility>

#include "search/gradient/descent_worker.hpp"

namespace winmp {
namespace {

constexpr double kWorkPerLevel = 8e8;  // Roughly in nanoseconds.
constexpr int kExploringSteps = 120;
constexpr int kFewestSteps = 20;
constexpr double kLongestExploration = 8e9;  // Beyond this work, a descent takes fewer steps.
constexpr int kMostStarts = 64;
constexpr int kMutationRounds = 3;
constexpr int kMostFinalists = 4;

// A short memory for the second moment lets a logit keep its pace while its gradient fades.
constexpr AdamOptions kExploring{.rate = 0.3, .square_decay = 0.95, .stops_when_stalled = true};
constexpr AdamOptions kRefining{.rate = 0.1, .square_decay = 0.95, .stops_when_stalled = true};

// The numbers also set their random numbers apart from other methods'.
enum class Job { kMeasure, kExplore = 2, kRefine = 3 };

struct GradientOrder {
  Job job;
  int level;
  std::uint64_t seed;
  Perturbation perturbation;
  double target;
  std::vector<double> multipliers;
};
auto fields(Either<GradientOrder> auto& x) {
  return std::tie(x.job, x.level, x.seed, x.perturbation, x.target, x.multipliers);
}

struct GradientAnswer {
  double step_work = 0;  // Only from measuring.
  std::vector<double> multipliers;
};
auto fields(Either<GradientAnswer> auto& x) { return std::tie(x.step_work, x.multipliers); }

class GradientPlanner final : public Timetable {
 public:
  explicit GradientPlanner(Standing& standing) : standing_(standing) {
    if (!has_decisions(standing.region)) return;
    for (const int level : Range{1, standing.levels.top() + 1}) {
      const std::string phase =
          "gradient search, K = " + std::to_string(standing.levels.common_memory(level));
      plan(due::at_level(level), phase, [=, this] {
        level_ = level;
        return std::vector<Task>{{{.alone = true}, pack(GradientOrder{Job::kMeasure, level})}};
      });
      for (const int round : Range{0, Levels::is_major(level) ? kMutationRounds + 1 : 1}) {
        const double time = due::at_level(level) + 1 + 2 * round;
        plan(time, phase, [=, this] { return explore(round); });
        plan(time + 1, phase, [=, this] { return refine(round); });
      }
    }
  }

  void take(Reply reply) override {
    auto answer = unpack<GradientAnswer>(reply.answer);
    Candidate& found = reply.found;
    if (answer.step_work > 0) step_work_ = answer.step_work;
    if (found.assessed()) {
      standing_.offer(found, "gradient");
      if (found.beats(refined_)) standing_.multipliers = std::move(answer.multipliers);
      refined_.improve(found);
      climber_.improve(found);
      if (level_ == 1) standing_.first_level_value = climber_.value;
    } else if (!found.empty()) {
      const auto place = std::find_if(rough_.begin(), rough_.end(), [&](const Rough& other) {
        return found.value < other.candidate.value;
      });
      rough_.insert(place, {std::move(found), std::move(answer.multipliers)});
      if (rough_.size() > kMostFinalists) rough_.pop_back();
    }
  }

 private:
  struct Rough {
    Candidate candidate;
    std::vector<double> multipliers;
  };

  [[nodiscard]] double affordable_steps() const {
    return standing_.share * kWorkPerLevel / std::max(1.0, level_ * level_ / 16.0) / step_work_;
  }

  [[nodiscard]] int starts() const {
    if (standing_.options.restarts > 0) return standing_.options.restarts;
    return static_cast<int>(
        std::clamp(affordable_steps() / (4 * kExploringSteps), 1.0, 1.0 * kMostStarts));
  }

  [[nodiscard]] int at_most(double steps) const {
    return static_cast<int>(
        std::min({steps, 1.0 * standing_.options.steps,
                  std::max(1.0 * kFewestSteps, kLongestExploration / step_work_)}));
  }

  [[nodiscard]] Message order(Job job, int round, std::size_t number, Perturbation perturbation,
                              std::vector<double> multipliers = {}) const {
    const std::uint64_t seed =
        standing_.seed({static_cast<int>(job), level_, round, static_cast<int>(number)});
    return pack(GradientOrder{job, level_, seed, perturbation, standing_.lower_bound,
                              std::move(multipliers)});
  }

  std::vector<Task> explore(int round) {
    climber_.improve(standing_.hints[level_]);
    const int count = starts();
    std::vector<Task> tasks;
    const auto add = [&](const Candidate& near, int copies) {
      constexpr std::array<double, 3> kNoises = {0.05, 0.3, 0.01};
      for (const int i : Range{0, copies}) {
        const Perturbation shake{near.empty() ? 1 : kNoises[i % kNoises.size()], true};
        tasks.push_back({{.steps = at_most(kExploringSteps)},
                         order(Job::kExplore, round, tasks.size(), shake),
                         near.strategy});
      }
    };
    if (round > 0) {
      if (count >= 4 * round) add(climber_, std::min(count, kMostStarts) / 2);
    } else if (!Levels::is_major(level_)) {
      add(climber_, 1);
    } else {
      add({}, count);
      for (const Candidate* near : {&climber_, &standing_.ideal}) {
        if (!near->empty()) add(*near, 1 + std::min(count, kMostStarts) / 4);
      }
    }
    return tasks;
  }

  std::vector<Task> refine(int round) {
    const int finalists = std::clamp(starts() / (round == 0 ? 8 : 24), 1, kMostFinalists);
    const int steps = at_most(std::max(affordable_steps() / 4, standing_.options.steps / 8.0 + 1));
    std::vector<Task> tasks;
    for (Rough& rough : std::exchange(rough_, {})) {
      if (std::ssize(tasks) == finalists ||
          (!Levels::is_major(level_) && rough.candidate.value >= climber_.value))
        break;
      tasks.push_back({{.steps = steps},
                       order(Job::kRefine, round, tasks.size(), {.noise = tolerance::kFaintNoise},
                             std::move(rough.multipliers)),
                       std::move(rough.candidate.strategy)});
    }
    return tasks;
  }

  Standing& standing_;
  int level_ = 1;
  double step_work_ = 1;
  Candidate climber_;         // The best on the levels so far.
  Candidate refined_;         // The best of its own among them.
  std::vector<Rough> rough_;  // The best few of the latest exploration, best first.
};

class GradientWorker final : public DescentWorker {
 public:
  using DescentWorker::DescentWorker;

 private:
  void perform(const Task& task, Reply& reply) override {
    const auto order = unpack<GradientOrder>(task.order);
    const int steps = task.head.steps;
    Descent& own = descent(order.level);
    if (order.job == Job::kMeasure) {
      reply.head.bytes = own.merit().bytes() + space_.optional_bytes();
      reply.answer = pack(GradientAnswer{own.merit().work()});
      return;
    }
    Random random(order.seed);
    own.start(task.start, order.perturbation, random, order.multipliers);
    if (order.job == Job::kExplore) {
      own.adam(steps, kExploring);
      reply.head.rough = true;
      reply.found = own.rough();
    } else if (own.merit().is_constrained()) {
      own.adam((steps + 1) / 2, kRefining);
      reply.found = own.clean();
      own.settle(steps / 2, tolerance::kNegligibleMove);
      reply.found.improve(own.clean());
    } else {
      own.adam((steps + 1) / 2, kRefining);
      throw_if_stopped();
      own.polish(steps / 4);
      reply.found = own.clean();
      if (meets_bound(reply.found.value, order.target, tolerance::kOnTarget)) return;
      // The probabilities that rounding left can now settle among themselves.
      own.start(reply.found.strategy, {.noise = 0}, random);
      own.polish(steps / 4);
      if (own.best_value() < reply.found.value) reply.found.improve(own.clean());
    }
    reply.answer = pack(GradientAnswer{0, own.merit().multipliers()});
  }
};

}  // namespace

MethodParts gradient_method() { return parts_of<GradientPlanner, GradientWorker>(); }

}  // namespace winmp
