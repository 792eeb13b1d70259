// Runs the campaigns of all end components in rounds, and puts their results together.
#include <deque>
#include <map>
#include <utility>

#include "classic/route.hpp"
#include "search/campaign.hpp"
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
      campaigns_.emplace_back(problem, options_, component, static_cast<int>(campaigns_.size()),
                              1 / std::sqrt(std::max(1.0, static_cast<double>(searched))));
      all_rounds_ = std::max(all_rounds_, campaigns_.back().rounds_left());
    }
    start_round();
  }

  std::optional<Message> take() {
    // Until the surveys have told the sizes, one task may need the whole budget.
    const double workers =
        surveying_ ? 1 : bytes_of_mib(options_.memory_budget_mib) / std::max(bytes_, 1.0);
    if (done_ || (running_ > 0 && running_ + 1 > workers)) return {};
    handed_out_ = std::max(handed_out_, taken_in_);
    while (handed_out_ < round_.size() && !wanted(round_[handed_out_].head.component))
      ++handed_out_;
    if (handed_out_ == round_.size()) return {};
    ++running_;
    Task& task = round_[handed_out_++];
    Message message = encode(task);
    task.start = {};
    return message;
  }

  void give(Reply reply) {
    if (!reply.head.interim) --running_;
    const int position = reply.head.id - first_id_;
    if (done_ || position < static_cast<int>(taken_in_)) return;
    steps_running_[position] = reply.head.steps;
    const Task::Head& task = round_[position].head;
    if (task.kind != Task::Kind::kSurvey && problem_.allows(reply.found.strategy))
      early_[task.component].improve(reply.found);
    if (reply.head.interim) return;
    waiting_.emplace(position, std::move(reply));
    take_in_replies();
  }

  [[nodiscard]] bool done() const { return done_; }

  [[nodiscard]] Progress progress() const {
    Progress progress{.phase = phase_, .fraction = 1, .steps = steps_, .lower_bound = bound_};
    for (const auto& running : steps_running_) progress.steps += running.second;
    if (!done_) {
      const double left =
          rounds_left_ + 1 - static_cast<double>(taken_in_) / static_cast<double>(round_.size());
      progress.fraction = 1 - left / all_rounds_;
      if (options_.method == Method::kPaper) {
        progress.fraction = surveying_ ? 0
                                       : static_cast<double>(progress.steps) /
                                             std::max(1, options_.steps) /
                                             static_cast<double>(round_.size());
      }
    }
    std::vector<double> values;
    for (std::size_t i = 0; i < campaigns_.size(); ++i) values.push_back(best_of(i).value);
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
    for (std::size_t i = 0; i < campaigns_.size(); ++i) {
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
        options_.method == Method::kExact ? solution.strategy.memory() : problem_.memory;
    const bool is_early = &best_of(least) == &early_[least];
    solution.found_by = is_early                 ? "gradient"
                        : best_of(least).empty() ? "default"
                                                 : campaigns_[least].found_by();
    solution.stop_reason = !done_             ? reason
                           : solution.optimal ? StopReason::kOptimal
                                              : StopReason::kFinished;
    solution.steps = done_ ? steps_ : progress().steps;
    return solution;
  }

 private:
  // A search that is cut short also uses what is rough or has come out of turn.
  [[nodiscard]] const Candidate& best_of(std::size_t i) const {
    const Candidate& settled = campaigns_[i].best();
    const bool far_better = early_[i].value + 1e-5 * std::abs(early_[i].value) < settled.value;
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
    const Campaign& campaign = campaigns_[component];
    return !campaign.solved() &&
           (problem_.mdp.initial || !meets_bound(least_value_, campaign.lower_bound(), 1e-10));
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
        campaigns_[task.component].take(task, std::move(found->second));
        least_value_ = std::min(least_value_, campaigns_[task.component].best().value);
      }
      waiting_.erase(position);
      steps_running_.erase(position);
    }
    if (std::exchange(surveying_, false)) {
      std::vector<double> bounds;
      for (const Campaign& campaign : campaigns_) bounds.push_back(campaign.lower_bound());
      bound_ = combined(bounds);
    }
    start_round();
  }

  void start_round() {
    first_id_ += static_cast<int>(round_.size());
    round_.clear();
    handed_out_ = taken_in_ = 0;
    rounds_left_ = 0;
    std::vector<double> values;
    for (const Campaign& campaign : campaigns_) values.push_back(campaign.best().value);
    const bool optimal =
        bound_ && meets_bound(combined(values).value_or(kInfinity), *bound_, 1e-10);
    for (int i = 0; !optimal && i < std::ssize(campaigns_); ++i) {
      if (!wanted(i)) continue;
      for (Task& task : campaigns_[i].next_round()) {
        task.head.id = first_id_ + static_cast<int>(round_.size());
        round_.push_back(std::move(task));
        phase_ = campaigns_[i].phase();
        rounds_left_ = std::max(rounds_left_, campaigns_[i].rounds_left());
      }
    }
    done_ = round_.empty();
  }

  const Problem& problem_;
  SearchOptions options_;
  std::vector<Region> components_;
  std::deque<Campaign> campaigns_;
  std::vector<Candidate> early_;  // by component: the best in any reply at all

  std::vector<Task> round_;
  int first_id_ = 0;
  std::size_t handed_out_ = 0;
  std::size_t taken_in_ = 0;
  std::map<int, Reply> waiting_;  // by position in the round
  std::map<int, std::int64_t> steps_running_;
  int running_ = 0;
  bool surveying_ = true;
  bool done_ = false;

  double bytes_ = 0;
  double least_value_ = kInfinity;
  std::optional<double> bound_;
  std::int64_t steps_ = 0;
  std::string phase_;
  double all_rounds_ = 1;
  double rounds_left_ = 0;
  mutable std::vector<double> shown_values_;
  mutable std::optional<double> shown_value_;
};

Search::Search(const Problem& problem, const SearchOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

Search::~Search() = default;

std::optional<Message> Search::take() { return state_->take(); }

void Search::give(const Message& reply) { state_->give(decode_reply(reply)); }

bool Search::done() const { return state_->done(); }

Progress Search::progress() const { return state_->progress(); }

Solution Search::finish(StopReason reason) const { return state_->finish(reason); }

}  // namespace winmp
