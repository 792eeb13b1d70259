// Carries out tasks. A reply depends on its task alone, never on what is cached.
#include <chrono>
#include <string>
#include <utility>

#include "search/bound/window_bound.hpp"
#include "search/cycles/cycle_search.hpp"
#include "search/exact/exact.hpp"
#include "search/gradient/descent.hpp"
#include "search/searched_regions.hpp"
#include "search/task.hpp"
#include "window/evaluate.hpp"

namespace winmp {
namespace {

using Clock = std::chrono::steady_clock;

// What `auto` spends on tables that help but are not needed.
constexpr double kOptionalBytes = 1.2e8;
constexpr double kOptionalCells = 1.2e7;
constexpr std::size_t kMostSureRegions = 32;

}  // namespace

class TaskRunner::State {
 public:
  State(const Problem& problem, const SearchOptions& options)
      : problem_(problem),
        options_(options),
        components_(components_of(problem)),
        optional_bytes_(std::min(kOptionalBytes, bytes_of_mib(options.memory_budget_mib) / 4)) {}

  Message run(const Task& task, const Heartbeat& heartbeat) {
    if (component_ != task.head.component) {
      component_ = task.head.component;
      descent_.reset();
      plan_.reset();
      guides_.reset();
    }
    heartbeat_ = &heartbeat;
    stopped_ = false;
    descending_ = false;
    offered_ = kInfinity;
    reply_ = {{.id = task.head.id}};
    if (task.head.kind == Task::Kind::kSurvey) {
      survey();
      if (options_.method != Method::kPaper) raise_bound_to_least_eval();
    } else if (task.head.kind == Task::Kind::kCycle) {
      search_cycles(task.head);
    } else {
      descend(task);
    }
    return encode(reply_);
  }

 private:
  [[nodiscard]] const Region& region() const { return components_[component_]; }

  bool keep_going() {
    if (stopped_ || !*heartbeat_ || Clock::now() < next_beat_) return !stopped_;
    Reply interim{{.id = reply_.head.id, .interim = true, .rough = true}};
    if (descending_) interim.head.steps = descent_->steps() - steps_before_;
    if (descending_ && descent_->best_value() < offered_) interim.found = descent_->rough();
    offered_ = std::min(offered_, interim.found.value);
    stopped_ = !(*heartbeat_)(descending_ ? encode(interim) : Message{});
    next_beat_ = Clock::now() + std::chrono::milliseconds(100);
    return !stopped_;
  }

  const Plan& plan() {
    if (!plan_) plan_ = compile_within(problem_, region(), options_.memory_budget_mib);
    return *plan_;
  }

  [[nodiscard]] std::vector<int> memory_at(const Region& part, int level) const {
    std::vector<int> memory;
    for (const int v : part.vertex) memory.push_back(std::min(level, problem_.memory_of(v)));
    return memory;
  }

  Descent& descent(int level) {
    if (!descent_ || level != level_)
      descent_.emplace(problem_, region(), plan(), memory_at(region(), level),
                       options_.memory_budget_mib);
    level_ = level;
    return *descent_;
  }

  // One table for all terms sees their trade-offs, but may be too large.
  [[nodiscard]] std::optional<Plan> guiding_plan(const Region& part, double share) const {
    const TableOptions limits{.most_bytes = optional_bytes_ * share,
                              .most_cells = std::min(kOptionalCells, optional_bytes_ / 8) * share};
    std::optional<Plan> joint = compile(problem_, part, true, limits);
    return joint ? std::move(joint) : compile(problem_, part, false, limits);
  }

  const std::vector<CycleGuide>& guides() {
    if (guides_) return *guides_;
    std::vector<Region> parts = end_components(region(), true);
    std::stable_sort(parts.begin(), parts.end(), [](const Region& a, const Region& b) {
      return a.choice.size() > b.choice.size();
    });
    parts.resize(std::min(parts.size(), kMostSureRegions));
    std::vector<CycleGuide> found;
    for (Region& part : parts) {
      const double share =
          static_cast<double>(part.vertex.size()) / static_cast<double>(region().vertex.size());
      if (std::optional<Plan> own = guiding_plan(part, share))
        found.emplace_back(std::move(part), std::move(*own));
    }
    return guides_.emplace(std::move(found));
  }

  // Whether the optimum was found and may be used as it is.
  bool try_exact() {
    const bool required = options_.method == Method::kExact;
    const Unfolding unfolding = unfold(
        problem_, region(),
        required ? bytes_of_mib(options_.memory_budget_mib) : optional_bytes_ * 2 / 3, poll_);
    if (unfolding.cost.empty()) {
      if (!required || stopped_) return false;
      throw limit_error("The exact method's unfolded MDP does not fit the memory budget of " +
                        std::to_string(options_.memory_budget_mib) +
                        " MiB. The largest window that fits is d = " +
                        std::to_string(unfolding.largest_window) + ". Use that, or --method auto.");
    }
    ExactSolution solution = solve_exactly(unfolding, poll_);
    reply_.found = std::move(solution.best);
    reply_.head.lower_bound = solution.lower_bound;
    return required || (problem_.allows(reply_.found.strategy) &&
                        meets_bound(reply_.found.value, solution.lower_bound));
  }

  void survey() {
    const Method method = options_.method;
    if (!has_decisions(region())) {
      reply_.found = default_candidate(problem_, region(), options_.memory_budget_mib);
      if (method != Method::kPaper) reply_.head.lower_bound = reply_.found.value;
      return;
    }
    if (((method == Method::kExact || method == Method::kAuto) && try_exact()) || stopped_) return;
    reply_.head.bytes = descent(most_memory(problem_, region())).objective().bytes();
    if (method == Method::kPaper) return;
    reply_.head.bytes += optional_bytes_;
    reply_.head.step_work = descent(1).objective().work();
    if (!reply_.found.empty()) return;
    const bool is_graph = region().arena.outcome_count() == region().arena.choice_count();
    std::optional<Plan> joint;
    if (!is_graph && plan().tables.size() > 1) joint = guiding_plan(region(), 1);
    const Plan& best = is_graph && !guides().empty() ? guides()[0].plan : joint ? *joint : plan();
    reply_.head.lower_bound = lower_bound(region().arena, best, poll_);
  }

  // This also makes an exact 0 of a bound that rounding left just below it.
  void raise_bound_to_least_eval() {
    if (problem_.decomposition) return;
    const Lattice lattice(whole_term(problem_.eval, problem_.mdp, region()), problem_.window,
                          false);
    double& bound = reply_.head.lower_bound;
    bound = std::max(bound, lattice.enclose(lattice.box()).range.low);
  }

  void search_cycles(const Task::Head& task) {
    for (const CycleGuide& guide : guides()) {
      const double share =
          has_decisions(guide.region) ? 1.0 / static_cast<double>(guides().size()) : 0.01;
      const CycleOptions options{
          task.level > 0 ? memory_at(guide.region, task.level)
                         : std::vector<int>(guide.region.vertex.size(), 2 * problem_.window),
          task.work * share, task.target, task.seed};
      reply_.found.improve(find_cycle(guide, problem_.window, options, poll_));
    }
  }

  void descend(const Task& task) {
    const Task::Head& head = task.head;
    Descent& own = descent(head.level);
    Random random(head.seed);
    steps_before_ = own.steps();
    own.start(task.start, head.noise, random);
    descending_ = true;
    if (head.kind == Task::Kind::kPaper) {
      own.adam(head.steps, 0.1, false, poll_);
    } else {
      own.adam(head.kind == Task::Kind::kExplore ? head.steps : (head.steps + 1) / 2,
               head.kind == Task::Kind::kExplore ? 0.3 : 0.1, true, poll_);
    }
    if (head.kind == Task::Kind::kRefine && !stopped_) own.polish(head.steps / 4, poll_);
    reply_.head.rough = head.kind == Task::Kind::kExplore;
    reply_.found = reply_.head.rough ? own.rough() : own.clean();
    if (head.kind == Task::Kind::kRefine && !stopped_ &&
        !meets_bound(reply_.found.value, head.target, 1e-12)) {
      // The probabilities that rounding left can now settle among themselves.
      own.start(reply_.found.strategy, 0, random);
      own.polish(head.steps / 4, poll_);
      if (own.best_value() < reply_.found.value) reply_.found.improve(own.clean());
    }
    reply_.head.steps = own.steps() - steps_before_;
  }

  const Problem& problem_;
  SearchOptions options_;
  std::vector<Region> components_;
  double optional_bytes_;

  int component_ = -1;
  std::optional<Plan> plan_;
  std::optional<std::vector<CycleGuide>> guides_;
  std::optional<Descent> descent_;
  int level_ = 0;

  Reply reply_;
  const Heartbeat* heartbeat_ = nullptr;
  const KeepGoing poll_ = [this] { return keep_going(); };
  Clock::time_point next_beat_;
  bool stopped_ = false;
  bool descending_ = false;
  double offered_ = kInfinity;
  std::int64_t steps_before_ = 0;
};

TaskRunner::TaskRunner(const Problem& problem, const SearchOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

TaskRunner::~TaskRunner() = default;

Message TaskRunner::run(const Message& task, const Heartbeat& heartbeat) {
  return state_->run(decode_task(task), heartbeat);
}

}  // namespace winmp
