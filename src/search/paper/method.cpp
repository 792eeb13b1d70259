// Plain WinMPsynt: restarts of exactly so many Adam steps, with all of the memory at once.
#include "search/gradient/descent_worker.hpp"

namespace winmp {
namespace {

constexpr AdamOptions kPapersAdam{.rate = 0.1, .square_decay = 0.999, .stops_when_stalled = false};
constexpr int kPaperStream = 4;  // Sets its random numbers apart from other methods'.

// Without a seed, the task only measures its tables.
using PaperOrder = std::optional<std::uint64_t>;

class PaperPlanner final : public Timetable {
 public:
  explicit PaperPlanner(Standing& standing) : standing_(standing) {
    if (!standing.problem.requirements.empty()) {
      throw input_error(
          "The paper's method cannot honour requirements. Use the method auto, gradient, exact or "
          "sliding.");
    }
    if (!has_decisions(standing.region)) return;
    plan(due::kSurvey, "tables", [] {
      return std::vector<Task>{{{.alone = true}, pack(PaperOrder{})}};
    });
    plan(due::at_level(1), "gradient descent", [this] { return restarts(); });
  }

  void take(Reply reply) override { standing_.offer(reply.found, "gradient"); }

  // Nearly all the time goes on the last round.
  [[nodiscard]] double rounds_left() const override {
    return Timetable::rounds_left() > 0 ? 1e3 : 0;
  }

 private:
  [[nodiscard]] std::vector<Task> restarts() const {
    const int level = standing_.levels.top();
    std::vector<Task> tasks;
    for (const int i : Range{0, std::max(1, standing_.options.restarts)}) {
      tasks.push_back({{.steps = standing_.options.steps},
                       pack(PaperOrder{standing_.seed({kPaperStream, level, 0, i})})});
    }
    return tasks;
  }

  Standing& standing_;
};

class PaperWorker final : public DescentWorker {
 public:
  using DescentWorker::DescentWorker;

 private:
  void perform(const Task& task, Reply& reply) override {
    Descent& own = descent(space_.levels.top());
    reply.head.bytes = own.objective().bytes();
    const auto seed = unpack<PaperOrder>(task.order);
    if (!seed) return;
    Random random(*seed);
    own.start({}, {}, random);
    own.adam(task.head.steps, kPapersAdam);
    reply.found = own.clean();
  }
};

}  // namespace

MethodParts paper_method() { return parts_of<PaperPlanner, PaperWorker>(); }

}  // namespace winmp
