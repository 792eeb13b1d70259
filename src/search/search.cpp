// Hands out the tasks of each round, and takes in their replies in a fixed order.
#include "search/search.hpp"

#include <chrono>
#include <map>
#include <utility>

#include "search/conclusion.hpp"
#include "search/registry.hpp"
#include "search/schedule.hpp"
#include "window/evaluate.hpp"

namespace winmp {

class Search::State {
 public:
  State(const Problem& problem, const SearchOptions& options)
      : problem_(problem),
        searched(std::make_shared<SearchedProblem>(problem, options)),
        schedule_(*searched) {
    check_eval_is_finite(problem);
    all_rounds_ = rounds_left_ = schedule_.rounds_left();
    start_round();
  }

  std::optional<Message> take() {
    if (done()) return {};
    handed_out_ = std::max(handed_out_, taken_in_);
    while (handed_out_ < round_.size() && !schedule_.wanted(round_[handed_out_].head.component))
      ++handed_out_;
    if (handed_out_ == round_.size()) return {};
    Task& task = round_[handed_out_];
    const double workers =
        bytes_of_mib(searched->options.memory_budget_mib) / std::max(bytes_, 1.0);
    if (running_ > 0 && (task.head.alone || running_alone_ || running_ + 1 > workers)) return {};
    running_alone_ = task.head.alone;
    ++running_;
    task.head.id = first_id_ + static_cast<int>(handed_out_++);
    Message message = pack(task);
    task = {task.head};
    return message;
  }

  void give(Reply reply) {
    if (!reply.head.interim) --running_;
    const int position = reply.head.id - first_id_;
    if (done() || position < static_cast<int>(taken_in_)) return;
    steps_running_[position] = reply.head.steps;
    if (reply.head.interim || position > static_cast<int>(taken_in_) || reply.head.rough)
      note_early(round_[position].head.component, reply);
    if (reply.head.interim) return;
    cut_short_ = cut_short_ || reply.head.cut_short;
    waiting_.emplace(position, std::move(reply));
    take_in_replies();
  }

  [[nodiscard]] bool done() const { return round_.empty(); }

  [[nodiscard]] Progress progress() const {
    Progress progress{.phase = schedule_.phase(), .fraction = 1, .steps = steps_};
    auto finished = static_cast<double>(taken_in_);
    for (const auto& [position, steps] : steps_running_) {
      progress.steps += steps;
      finished += std::min(1.0, static_cast<double>(steps) / (round_[position].head.steps + 1));
    }
    if (!done()) {
      const double left =
          rounds_left_ + round_weight_ * (1 - finished / static_cast<double>(round_.size()));
      progress.fraction = fraction_ = std::max(fraction_, 1 - left / all_rounds_);
    }
    Assembly assembly(schedule_.whole());
    for (const auto& [component, early] : early_) {
      assembly.consider(component, early.assessed);
      if (!done()) assembly.consider(component, early.rough);
    }
    const Candidate best = assembly.summary();
    const std::optional<SlidingSolution>& sliding = schedule_.whole().sliding;
    if (std::isfinite(best.value) && best.violation == 0)
      progress.best_value = best.value + searched->offset;
    if (sliding) progress.best_value = sliding->estimate.evaluation.value + searched->offset;
    if (const double bound = std::max(overall_bound(schedule_.whole()), early_bound());
        std::isfinite(bound))
      progress.lower_bound = bound + searched->offset;
    return progress;
  }

  [[nodiscard]] Solution finish(StopReason reason) const {
    Assembly assembly(schedule_.whole());
    Ending ending{.seconds = std::chrono::duration<double>(Clock::now() - begin_).count(),
                  .left_out = schedule_.left_out()};
    std::deque<Candidate> assessed;
    if (!done() || cut_short_) {
      ending.reason = reason;
      ending.early_bound = early_bound();
      use_early(assembly, assessed);
    }
    Solution solution = conclude(problem_, schedule_.whole(), assembly, ending);
    solution.steps = progress().steps;
    return solution;
  }

 private:
  using Clock = std::chrono::steady_clock;

  // The best in any reply at all, in or out of turn. Only a search that is cut short uses it.
  struct Early {
    Candidate assessed;
    Candidate rough;
    double bound = -kInfinity;
  };

  void note_early(int component, const Reply& reply) {
    if (reply.found.empty() && reply.head.lower_bound == -kInfinity) return;
    Early& early = early_[component];
    early.bound = std::max(early.bound, reply.head.lower_bound);
    if (choice_of(searched->options.method).keeps_to_memory &&
        !problem_.allows(reply.found.strategy))
      return;
    if (reply.found.assessed()) {
      early.assessed.improve(reply.found);
    } else if (problem_.requirements.empty()) {
      early.rough.improve(reply.found);
    }
  }

  [[nodiscard]] double early_bound() const {
    const auto of = [&](int i) { return early_.contains(i) ? early_.at(i).bound : -kInfinity; };
    double least = kInfinity;
    for (const Standing& part : *schedule_.whole().parts)
      least = std::min(least, std::max(part.lower_bound, of(part.index)));
    return std::max(least, of(schedule_.whole().index));
  }

  void use_early(Assembly& assembly, std::deque<Candidate>& assessed) const {
    for (const auto& [component, early] : early_) assembly.consider(component, early.assessed);
    try {
      const StopScope scope(for_seconds(kGraceSeconds));
      assembly.reroute();
      for (const auto& [component, early] : early_) {
        const double margin = tolerance::kRoughValue * std::abs(early.rough.value);
        if (early.rough.empty() || !(early.rough.value + margin < assembly.best(component).value))
          continue;
        assessed.push_back(best_bottom(searched->problem(), early.rough.strategy,
                                       searched->options.memory_budget_mib));
        assembly.consider(component, assessed.back());
      }
      if (!assessed.empty()) assembly.reroute();
    } catch (const Stopped&) {
      // What has been assessed by now will do.
    } catch (const Error& error) {
      if (error.kind != Error::Kind::kLimit) throw;
    }
  }

  // In the order of the tasks, so that the result does not depend on who was quicker.
  void take_in_replies() {
    for (; taken_in_ < round_.size(); ++taken_in_) {
      const Task::Head& task = round_[taken_in_].head;
      const int position = static_cast<int>(taken_in_);
      if (schedule_.wanted(task.component)) {
        const auto found = waiting_.find(position);
        if (found == waiting_.end()) return;
        steps_ += found->second.head.steps;
        bytes_ = std::max(bytes_, found->second.head.bytes);
        schedule_.take(task, std::move(found->second));
      }
      waiting_.erase(position);
      steps_running_.erase(position);
    }
    start_round();
  }

  void start_round() {
    first_id_ += static_cast<int>(round_.size());
    handed_out_ = taken_in_ = 0;
    round_ = schedule_.next_round();
    const double before = std::exchange(rounds_left_, schedule_.rounds_left());
    round_weight_ = before - rounds_left_;
  }

  const Problem& problem_;
  Clock::time_point begin_ = Clock::now();

 public:
  const std::shared_ptr<const SearchedProblem> searched;

 private:
  Schedule schedule_;
  std::map<int, Early> early_;  // by component

  std::vector<Task> round_;
  int first_id_ = 0;
  std::size_t handed_out_ = 0;
  std::size_t taken_in_ = 0;
  std::map<int, Reply> waiting_;  // by position in the round
  std::map<int, std::int64_t> steps_running_;
  int running_ = 0;
  bool running_alone_ = false;
  bool cut_short_ = false;
  double bytes_ = 0;

  std::int64_t steps_ = 0;
  double all_rounds_ = 1;
  double rounds_left_ = 0;
  double round_weight_ = 0;
  mutable double fraction_ = 0;
};

Search::Search(const Problem& problem, const SearchOptions& options)
    : state_(std::make_unique<State>(problem, options)) {}

Search::~Search() = default;

std::optional<Message> Search::take() { return state_->take(); }

void Search::give(const Message& reply) { state_->give(unpack<Reply>(reply)); }

bool Search::done() const { return state_->done(); }

Progress Search::progress() const { return state_->progress(); }

Solution Search::finish(StopReason reason) const { return state_->finish(reason); }

TaskRunner::TaskRunner(const Search& search) : TaskRunner(search.state_->searched) {}

}  // namespace winmp
