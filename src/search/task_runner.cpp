// Hands each task to the Worker of its method, and keeps up the heartbeat meanwhile.
#include <chrono>
#include <map>
#include <utility>

#include "search/method.hpp"
#include "search/registry.hpp"

namespace winmp {
namespace {

// Tells the driver what a running task has so far, and learns whether to go on.
class Pulse {
 public:
  Pulse(const TaskRunner::Heartbeat& heartbeat, const Reply& reply,
        const std::unique_ptr<Worker>& worker)
      : heartbeat_(heartbeat), reply_(reply), worker_(worker) {}

  bool operator()() {
    if (!going_ || !heartbeat_ || Clock::now() < next_beat_) return going_;
    const StopScope undisturbed({});
    const Clock::time_point begin = Clock::now();
    going_ = heartbeat_(begin < next_news_ ? Message{} : news());
    // Large strategies are sent less often, so that this stays a small share of the time.
    next_news_ = std::max(next_news_, begin + 20 * (Clock::now() - begin));
    next_beat_ = Clock::now() + kInterval;
    return going_;
  }

  [[nodiscard]] bool going() const { return going_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds kInterval{100};

  Message news() {
    Reply interim{reply_.head};
    interim.head.interim = true;
    if (reply_.found.assessed() &&
        std::exchange(sent_value_, reply_.found.value) != reply_.found.value) {
      interim.found = reply_.found;
    } else if (worker_) {
      worker_->interim(interim);
    }
    const bool same_bound =
        std::exchange(sent_bound_, interim.head.lower_bound) == interim.head.lower_bound;
    return same_bound && interim.found.empty() && interim.head.steps == 0 ? Message{}
                                                                          : pack(interim);
  }

  const TaskRunner::Heartbeat& heartbeat_;
  const Reply& reply_;
  const std::unique_ptr<Worker>& worker_;
  Clock::time_point next_beat_ = Clock::now() + kInterval / 2;
  Clock::time_point next_news_;
  bool going_ = true;
  double sent_value_ = kInfinity;
  double sent_bound_ = -kInfinity;
};

}  // namespace

class TaskRunner::State {
 public:
  explicit State(std::shared_ptr<const SearchedProblem> searched)
      : searched_(std::move(searched)) {}

  Message run(const Task& task, const Heartbeat& heartbeat) {
    const std::vector<Region>& components = searched_->components;
    const bool whole = task.head.component == std::ssize(components);
    const Region& region = whole ? no_region_ : components[task.head.component];
    if (!workspace_ || &workspace_->region != &region) {
      workers_.clear();
      workspace_.emplace(*searched_, region);
    }
    const RegisteredMethod& method = registered_methods()[task.head.method];
    std::unique_ptr<Worker>& worker = workers_[task.head.method];
    Reply reply{{.id = task.head.id}};
    Pulse pulse(heartbeat, reply, worker);
    try {
      const StopScope scope(std::ref(pulse));
      if (!worker) worker = method.parts().worker(*workspace_);
      worker->run(task, reply);
      if (!reply.found.empty() && !reply.found.assessed() && !reply.head.rough)
        reply.found = assess(searched_->problem(), reply.found.strategy,
                             searched_->options.memory_budget_mib);
    } catch (const Stopped&) {
      if (worker && reply.found.empty()) worker->interim(reply);
      reply.head.rough = !reply.found.assessed();
    } catch (const Error& error) {
      if (error.kind != Error::Kind::kLimit || method.needed_by == searched_->options.method) throw;
      reply.refusal = error.what();
      reply.head.rough = !reply.found.assessed();
    }
    reply.head.cut_short = !pulse.going();
    return pack(reply);
  }

 private:
  std::shared_ptr<const SearchedProblem> searched_;
  Region no_region_;
  std::optional<Workspace> workspace_;
  std::map<int, std::unique_ptr<Worker>> workers_;  // by method
};

TaskRunner::TaskRunner(std::shared_ptr<const SearchedProblem> searched)
    : state_(std::make_unique<State>(std::move(searched))) {}

TaskRunner::TaskRunner(const Problem& problem, const SearchOptions& options)
    : TaskRunner(std::make_shared<const SearchedProblem>(problem, options)) {}

TaskRunner::~TaskRunner() = default;

Message TaskRunner::run(const Message& task, const Heartbeat& heartbeat) {
  return state_->run(unpack<Task>(task), heartbeat);
}

}  // namespace winmp
