// Gradient search. It climbs through the levels of memory, and on each takes turns at exploring
// with short descents and at refining the best of them.
#include <array>
#include <utility>

#include "search/gradient/descent_worker.hpp"
#include "search/shared/searched_regions.hpp"

namespace winmp {
namespace {

constexpr double kWorkPerLevel = 8e8;  // Roughly in nanoseconds.
constexpr int kExploringSteps = 120;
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
};

struct GradientAnswer {
  Job job;
  double step_work;  // With one memory state.
};

class GradientPlanner final : public Timetable {
 public:
  explicit GradientPlanner(Standing& standing) : standing_(standing) {
    if (!has_decisions(standing.region)) return;
    plan(due::kSurvey, "tables", [] {
      return std::vector<Task>{{{.alone = true}, pack(GradientOrder{Job::kMeasure})}};
    });
    for (const int level : standing.levels()) {
      const std::string phase = "gradient search, K = " + std::to_string(level);
      for (const int round : Range{0, kMutationRounds + 1}) {
        const double time = due::at_level(level) + 2 * round;
        plan(time, phase, [=, this] { return explore(level, round); });
        plan(time + 1, phase, [=, this] { return refine(level, round); });
      }
    }
  }

  void take(Reply reply) override {
    const auto answer = unpack<GradientAnswer>(reply.answer);
    Candidate& found = reply.found;
    if (answer.job == Job::kMeasure) step_work_ = answer.step_work;
    if (found.empty()) return;
    if (answer.job == Job::kRefine) {
      standing_.offer(found, "gradient");
      climber_.improve(found);
      return;
    }
    const auto place = std::find_if(rough_.begin(), rough_.end(), [&](const Candidate& other) {
      return found.value < other.value;
    });
    rough_.insert(place, std::move(found));
    if (rough_.size() > kMostFinalists) rough_.pop_back();
  }

 private:
  [[nodiscard]] double affordable_steps(int level) const {
    return standing_.share * kWorkPerLevel / std::max(1.0, level * level / 16.0) /
           (step_work_ * level * (level + 1) / 2);
  }

  [[nodiscard]] int starts(int level) const {
    if (standing_.options.restarts > 0) return standing_.options.restarts;
    return static_cast<int>(
        std::clamp(affordable_steps(level) / (4 * kExploringSteps), 1.0, 1.0 * kMostStarts));
  }

  [[nodiscard]] Message order(Job job, int level, int round, std::size_t number,
                              Perturbation perturbation) const {
    const std::uint64_t seed =
        standing_.seed({static_cast<int>(job), level, round, static_cast<int>(number)});
    return pack(GradientOrder{job, level, seed, perturbation, standing_.lower_bound});
  }

  std::vector<Task> explore(int level, int round) {
    climber_.improve(standing_.hints[level]);
    const int count = starts(level);
    std::vector<Task> tasks;
    const auto add = [&](const Candidate& near, int copies) {
      constexpr std::array<double, 3> kNoises = {0.05, 0.3, 0.01};
      for (const int i : Range{0, copies}) {
        const Perturbation shake{near.empty() ? 1 : kNoises[i % kNoises.size()], true};
        tasks.push_back({{.steps = std::min(standing_.options.steps, kExploringSteps)},
                         order(Job::kExplore, level, round, tasks.size(), shake),
                         near.strategy});
      }
    };
    if (round > 0) {
      if (count >= 4 * round) add(climber_, std::min(count, kMostStarts) / 2);
      return tasks;
    }
    add({}, count);
    for (const Candidate* near : {&climber_, &standing_.ideal}) {
      if (!near->empty()) add(*near, 1 + std::min(count, kMostStarts) / 4);
    }
    return tasks;
  }

  std::vector<Task> refine(int level, int round) {
    const int finalists = std::clamp(starts(level) / (round == 0 ? 8 : 24), 1, kMostFinalists);
    const int most = standing_.options.steps;
    const auto steps = static_cast<int>(
        std::min<double>(most, std::max(affordable_steps(level) / 4, most / 8.0 + 1)));
    std::vector<Task> tasks;
    for (Candidate& rough : std::exchange(rough_, {})) {
      if (std::ssize(tasks) == finalists) break;
      tasks.push_back({{.steps = steps},
                       order(Job::kRefine, level, round, tasks.size(), {.noise = 1e-4}),
                       std::move(rough.strategy)});
    }
    return tasks;
  }

  Standing& standing_;
  double step_work_ = 0;
  Candidate climber_;             // The best on the levels so far.
  std::vector<Candidate> rough_;  // The best few of the latest exploration, best first.
};

class GradientWorker final : public DescentWorker {
 public:
  using DescentWorker::DescentWorker;

 private:
  void perform(const Task& task, Reply& reply) override {
    const auto order = unpack<GradientOrder>(task.order);
    if (order.job == Job::kMeasure) {
      reply.head.bytes = descent(most_memory(space_.problem, space_.region)).objective().bytes() +
                         space_.optional_bytes();
      reply.answer = pack(GradientAnswer{order.job, descent(1).objective().work()});
      return;
    }
    reply.answer = pack(GradientAnswer{order.job});
    const int steps = task.head.steps;
    Descent& own = descent(order.level);
    Random random(order.seed);
    own.start(task.start, order.perturbation, random);
    if (order.job == Job::kExplore) {
      own.adam(steps, kExploring);
      reply.found = own.rough();
      return;
    }
    own.adam((steps + 1) / 2, kRefining);
    if (!stop_requested()) own.polish(steps / 4);
    reply.found = own.clean();
    if (stop_requested() || meets_bound(reply.found.value, order.target, tolerance::kOnTarget))
      return;
    // The probabilities that rounding left can now settle among themselves.
    own.start(reply.found.strategy, {.noise = 0}, random);
    own.polish(steps / 4);
    if (own.best_value() < reply.found.value) reply.found.improve(own.clean());
  }
};

}  // namespace

MethodParts gradient_method() { return parts_of<GradientPlanner, GradientWorker>(); }

}  // namespace winmp
