// The scheduler: runs the methods of all end components in rounds, and puts the results together.
#include <deque>
#include <map>
#include <utility>

#include "classic/route.hpp"
#include "search/method.hpp"
#include "search/registry.hpp"
#include "search/shared/searched_regions.hpp"
#include "window/evaluate.hpp"
#include "window/tables/plan.hpp"

namespace winmp {

class Search::State {
 public:
  State(const Problem& problem, const SearchOptions& options)
      : problem_(problem),
        options_(options),
        components_(components_of(problem)),
        early_(components_.size()) {
    check_eval_is_finite(problem);
    const auto searched = std::count_if(components_.begin(), components_.end(), has_decisions);
    for (const Region& component : components_) {
      Standing& standing =
          standings_.emplace_back(problem, options_, component, static_cast<int>(standings_.size()),
                                  1 / std::sqrt(std::max(1.0, static_cast<double>(searched))));
      for (const RegisteredMethod& method : registered_methods()) {
        const bool runs =
            std::count(method.runs_under.begin(), method.runs_under.end(), options.method) > 0;
        planners_.push_back(runs ? method.parts().planner(standing) : nullptr);
      }
    }
    all_rounds_ = rounds_left_ = rounds_left();
    start_round();
  }

  std::optional<Message> take() {
    if (done_) return {};
    handed_out_ = std::max(handed_out_, taken_in_);
    while (handed_out_ < round_.size() && !wanted(round_[handed_out_].head.component))
      ++handed_out_;
    if (handed_out_ == round_.size()) return {};
    const bool alone = round_[handed_out_].head.alone;
    const double workers = bytes_of_mib(options_.memory_budget_mib) / std::max(bytes_, 1.0);
    if (running_ > 0 && (alone || running_alone_ || running_ + 1 > workers)) return {};
    running_alone_ = alone;
    ++running_;
    Task& task = round_[handed_out_++];
    Message message = pack(task);
    task.start = {};
    return message;
  }

  void give(Reply reply) {
    if (!reply.head.interim) --running_;
    const int position = reply.head.id - first_id_;
    if (done_ || position < static_cast<int>(taken_in_)) return;
    steps_running_[position] = reply.head.steps;
    const Task::Head& task = round_[position].head;
    if (problem_.allows(reply.found.strategy)) early_[task.component].improve(reply.found);
    if (reply.head.interim) return;
    waiting_.emplace(position, std::move(reply));
    take_in_replies();
  }

  [[nodiscard]] bool done() const { return done_; }

  [[nodiscard]] Progress progress() const {
    Progress progress{.phase = phase_, .fraction = 1, .steps = steps_, .lower_bound = bound_};
    for (const auto& running : steps_running_) progress.steps += running.second;
    if (!done_) {
      auto finished = static_cast<double>(taken_in_);
      for (const auto& [position, steps] : steps_running_)
        finished += std::min(1.0, static_cast<double>(steps) / (round_[position].head.steps + 1));
      const double left =
          rounds_left_ + round_weight_ * (1 - finished / static_cast<double>(round_.size()));
      progress.fraction = fraction_ = std::max(fraction_, 1 - left / all_rounds_);
    }
    std::vector<double> values;
    for (std::size_t i = 0; i < standings_.size(); ++i) values.push_back(best_of(i).value);
    if (values != shown_values_) shown_value_ = combined(values);
    shown_values_ = std::move(values);
    progress.best_value = shown_value_;
    return progress;
  }

  [[nodiscard]] Solution finish(StopReason reason) const {
    const std::optional<int> initial = problem_.mdp.initial;
    std::deque<Candidate> defaults;
    std::vector<const Strategy*> stays;
    std::vector<double> values;
    for (std::size_t i = 0; i < standings_.size(); ++i) {
      const Candidate* own = &best_of(i);
      if (own->empty() && (initial || (i == 0 && !progress().best_value))) {
        own = &defaults.emplace_back(
            default_candidate(problem_, components_[i], options_.memory_budget_mib));
      }
      stays.push_back(&own->strategy);
      values.push_back(own->value);
    }
    const std::size_t least = std::min_element(values.begin(), values.end()) - values.begin();
    Solution solution{initial
                          ? Route(problem_.mdp.arena, *initial, components_, values).strategy(stays)
                          : *stays[least]};
    solution.value =
        evaluate(problem_, solution.strategy, {.memory_budget_mib = options_.memory_budget_mib})
            .value;
    solution.optimal = bound_ && meets_bound(solution.value, *bound_);
    if (bound_)
      solution.lower_bound = std::min(*bound_, solution.value);  // They may cross by rounding.
    solution.memory =
        choice_of(options_.method).keeps_to_memory ? problem_.memory : solution.strategy.memory();
    const bool is_early = &best_of(least) == &early_[least];
    solution.found_by = is_early                 ? "gradient"
                        : best_of(least).empty() ? "default"
                                                 : standings_[least].found_by;
    solution.stop_reason = !done_             ? reason
                           : solution.optimal ? StopReason::kOptimal
                                              : StopReason::kFinished;
    solution.steps = done_ ? steps_ : progress().steps;
    return solution;
  }

 private:
  // A search that is cut short also uses what is rough or has come out of turn.
  [[nodiscard]] const Candidate& best_of(std::size_t i) const {
    const Candidate& settled = standings_[i].best;
    const bool far_better =
        early_[i].value + tolerance::kRoughValue * std::abs(early_[i].value) < settled.value;
    return !done_ && far_better ? early_[i] : settled;
  }

  // The value of the whole model, given one for each component. Nothing if one is missing.
  [[nodiscard]] std::optional<double> combined(const std::vector<double>& values) const {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    if (!std::isfinite(*least)) return {};
    if (!problem_.mdp.initial || *least == *most) return *least;
    if (!std::isfinite(*most)) return {};
    return Route(problem_.mdp.arena, *problem_.mdp.initial, components_, values).value();
  }

  // Whether more work on a component could improve the result.
  [[nodiscard]] bool wanted(int component) const {
    const Standing& standing = standings_[component];
    return !standing.solved() &&
           (problem_.mdp.initial ||
            !meets_bound(least_value_, standing.lower_bound, tolerance::kSolved));
  }

  // In the order of the tasks, so that the result does not depend on who was quicker.
  void take_in_replies() {
    for (; taken_in_ < round_.size(); ++taken_in_) {
      const Task::Head& task = round_[taken_in_].head;
      const int position = static_cast<int>(taken_in_);
      if (wanted(task.component)) {
        const auto found = waiting_.find(position);
        if (found == waiting_.end()) return;
        steps_ += found->second.head.steps;
        bytes_ = std::max(bytes_, found->second.head.bytes);
        Standing& standing = standings_[task.component];
        standing.lower_bound = std::max(standing.lower_bound, found->second.head.lower_bound);
        planners_[task.component * registered_methods().size() + task.method]->take(
            std::move(found->second));
        least_value_ = std::min(least_value_, standing.best.value);
      }
      waiting_.erase(position);
      steps_running_.erase(position);
    }
    start_round();
  }

  // Calls visit(component, method, planner) for those that could still improve the result.
  template <class Visit>
  void for_each_planner(Visit visit) const {
    const int methods = static_cast<int>(registered_methods().size());
    for (int i = 0; i < std::ssize(planners_); ++i) {
      if (planners_[i] && wanted(i / methods)) visit(i / methods, i % methods, *planners_[i]);
    }
  }

  [[nodiscard]] double rounds_left() const {
    std::vector<double> left(standings_.size());
    for_each_planner(
        [&](int component, int, Planner& own) { left[component] += own.rounds_left(); });
    return *std::max_element(left.begin(), left.end());
  }

  void start_round() {
    first_id_ += static_cast<int>(round_.size());
    round_.clear();
    handed_out_ = taken_in_ = 0;
    std::vector<double> values;
    std::vector<double> bounds;
    for (const Standing& standing : standings_) {
      values.push_back(standing.best.value);
      bounds.push_back(standing.lower_bound);
    }
    if (bounds != bounds_) bound_ = combined(bounds);
    bounds_ = std::move(bounds);
    done_ =
        bound_ && meets_bound(combined(values).value_or(kInfinity), *bound_, tolerance::kSolved);
    while (!done_ && round_.empty()) {
      double now = due::kNever;
      for_each_planner([&](int, int, Planner& own) { now = std::min(now, own.due()); });
      done_ = now == due::kNever;
      for_each_planner([&](int component, int method, Planner& own) {
        if (done_ || own.due() > now) return;
        for (Task& task : own.next_round()) {
          task.head.id = first_id_ + static_cast<int>(round_.size());
          task.head.method = method;
          task.head.component = component;
          round_.push_back(std::move(task));
          phase_ = own.phase();
        }
      });
    }
    const double before = std::exchange(rounds_left_, rounds_left());
    round_weight_ = before - rounds_left_;
  }

  const Problem& problem_;
  SearchOptions options_;
  std::vector<Region> components_;
  std::deque<Standing> standings_;
  std::vector<std::unique_ptr<Planner>>
      planners_;                  // by component and method; null if it does not run
  std::vector<Candidate> early_;  // by component: the best in any reply at all

  std::vector<Task> round_;
  int first_id_ = 0;
  std::size_t handed_out_ = 0;
  std::size_t taken_in_ = 0;
  std::map<int, Reply> waiting_;  // by position in the round
  std::map<int, std::int64_t> steps_running_;
  int running_ = 0;
  bool running_alone_ = false;
  bool done_ = false;

  double bytes_ = 0;
  double least_value_ = kInfinity;
  std::vector<double> bounds_;
  std::optional<double> bound_;
  std::int64_t steps_ = 0;
  std::string phase_;
  double all_rounds_ = 1;
  double rounds_left_ = 0;
  double round_weight_ = 0;
  mutable double fraction_ = 0;
  mutable std::vector<double> shown_values_;
  mutable std::optional<double> shown_value_;
};

Search::Search(const Problem& problem, const SearchOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

Search::~Search() = default;

std::optional<Message> Search::take() { return state_->take(); }

void Search::give(const Message& reply) { state_->give(unpack<Reply>(reply)); }

bool Search::done() const { return state_->done(); }

Progress Search::progress() const { return state_->progress(); }

Solution Search::finish(StopReason reason) const { return state_->finish(reason); }

}  // namespace winmp
