// Cycle search on every level of memory, without a limit on memory, and once more in depth.
#include "search/method.hpp"

#include <algorithm>
#include <optional>

#include "search/cycles/cycle_search.hpp"

namespace winmp {
namespace {

// Roughly in nanoseconds.
constexpr double kCycleWork = 3e7;
constexpr double kDeepCycleWork = 1.5e9;

constexpr std::size_t kMostSureRegions = 32;
constexpr int kCycleStream = 1;  // Sets its random numbers apart from other methods'.

struct CycleOrder {
  std::optional<int> level;  // Without one, a cycle may use any amount of memory.
  bool deep;
  double work;
  double target;
  std::uint64_t seed;
};

class CyclePlanner final : public Timetable {
 public:
  explicit CyclePlanner(Standing& standing) : standing_(standing) {
    if (!has_decisions(standing.region)) return;
    plan(due::kQuickSearch, "cycle search", [this] { return on_each_level(); });
    plan(due::kDeepSearch, "cycle search", [this] { return in_depth(); });
  }

  void take(Reply reply) override {
    const auto order = unpack<CycleOrder>(reply.answer);
    Candidate& found = reply.found;
    // The deep search runs for K alone, so nothing short of the optimum may depend on it.
    if (!found.assessed() || (order.deep && !meets_bound(found.value, standing_.lower_bound)))
      return;
    standing_.offer(found, "cycle");
    if (order.level) {
      standing_.hints[*order.level].improve(found);
    } else if (found.beats(standing_.ideal)) {
      standing_.set_ideal(found);
    }
  }

 private:
  [[nodiscard]] Task task(std::optional<int> level, bool deep) const {
    return {.order = pack(
                CycleOrder{level, deep, standing_.share * (deep ? kDeepCycleWork : kCycleWork),
                           standing_.lower_bound,
                           standing_.seed({kCycleStream, level.value_or(0), 0, deep ? 1 : 0})})};
  }

  [[nodiscard]] std::vector<Task> on_each_level() const {
    std::vector<Task> tasks;
    for (const int level : Range{1, standing_.levels.top() + 1}) {
      if (Levels::is_major(level)) tasks.push_back(task(level, false));
    }
    std::reverse(tasks.begin(), tasks.end());
    if (!standing_.optimum) tasks.push_back(task({}, false));
    return tasks;
  }

  // Only worth it where some cycle may meet the bound.
  [[nodiscard]] std::vector<Task> in_depth() const {
    if (standing_.optimum || !is_graph(standing_.region)) return {};
    return {task(standing_.levels.top(), true)};
  }

  Standing& standing_;
};

class CycleWorker final : public Worker {
 public:
  explicit CycleWorker(Workspace& workspace) : space_(workspace) {
    const Region& whole = workspace.region;
    std::vector<Region> parts = end_components(whole, true);
    std::stable_sort(parts.begin(), parts.end(), [](const Region& a, const Region& b) {
      return a.choice.size() > b.choice.size();
    });
    parts.resize(std::min(parts.size(), kMostSureRegions));
    for (Region& part : parts) {
      const double share =
          static_cast<double>(part.vertex.size()) / static_cast<double>(whole.vertex.size());
      const bool is_whole = part.choice.size() == whole.choice.size();
      const std::size_t vertices = part.vertex.size();
      searches_.emplace_back(
          workspace.problem, std::move(part), [=, &workspace](const Region& own) {
            return is_whole && own.vertex.size() == vertices ? workspace.guiding_plan()
                                                             : workspace.guiding_plan(own, share);
          });
    }
  }

  void run(const Task& task, Reply& reply) override {
    const auto order = unpack<CycleOrder>(task.order);
    const int window = space_.problem.window;
    reply.answer = task.order;
    for (CycleSearch& search : searches_) {
      const double share =
          has_decisions(search.region()) ? 1.0 / static_cast<double>(searches_.size()) : 0.01;
      const CycleOptions options{order.level
                                     ? space_.levels.memory_at(search.region(), *order.level)
                                     : std::vector<int>(search.region().vertex.size(), 2 * window),
                                 order.work * share, order.target, order.seed};
      reply.found.improve(search.find(options));
    }
  }

 private:
  Workspace& space_;
  std::vector<CycleSearch> searches_;
};

}  // namespace

MethodParts cycle_method() { return parts_of<CyclePlanner, CycleWorker>(); }

}  // namespace winmp
