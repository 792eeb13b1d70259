// Hands each task to the Worker of its method, and keeps up the heartbeat meanwhile.
#include <chrono>
#include <map>

#include "search/method.hpp"
#include "search/registry.hpp"
#include "search/shared/searched_regions.hpp"

namespace winmp {

class TaskRunner::State {
 public:
  State(const Problem& problem, const SearchOptions& options)
      : problem_(problem), options_(options), components_(components_of(problem)) {}

  Message run(const Task& task, const Heartbeat& heartbeat) {
    const Region& region = components_[task.head.component];
    if (!workspace_ || &workspace_->region != &region) {
      workers_.clear();
      workspace_.emplace(problem_, options_, region);
    }
    std::unique_ptr<Worker>& worker = workers_[task.head.method];
    bool going = true;
    const StopScope scope([&] {
      if (!going || !heartbeat || Clock::now() < next_beat_) return going;
      const StopScope undisturbed({});
      Reply interim{{.id = task.head.id, .interim = true}};
      if (worker) worker->interim(interim);
      going = heartbeat(interim.head.steps > 0 ? pack(interim) : Message{});
      next_beat_ = Clock::now() + std::chrono::milliseconds(100);
      return going;
    });
    Reply reply{{.id = task.head.id}};
    try {
      if (!worker) worker = registered_methods()[task.head.method].parts().worker(*workspace_);
      worker->run(task, reply);
    } catch (const Stopped&) {
      reply.head.interim = true;
    }
    return pack(reply);
  }

 private:
  using Clock = std::chrono::steady_clock;

  const Problem& problem_;
  SearchOptions options_;
  std::vector<Region> components_;
  std::optional<Workspace> workspace_;
  std::map<int, std::unique_ptr<Worker>> workers_;  // by method
  Clock::time_point next_beat_;
};

TaskRunner::TaskRunner(const Problem& problem, const SearchOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

TaskRunner::~TaskRunner() = default;

Message TaskRunner::run(const Message& task, const Heartbeat& heartbeat) {
  return state_->run(unpack<Task>(task), heartbeat);
}

}  // namespace winmp
