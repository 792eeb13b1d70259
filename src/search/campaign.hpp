// The course of the search in one end component: which tasks come next, given the replies so far.
//
// It climbs through amounts of memory, and nothing on one level depends on K or on a higher level.
// That is why more memory never gives a worse result.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "search/searched_regions.hpp"
#include "search/task.hpp"

namespace winmp {

class Campaign {
 public:
  // `share` is this component's part of the default amount of work.
  Campaign(const Problem& problem, const SearchOptions& options, const Region& component, int index,
           double share);

  // The tasks of the next round, which are independent of each other. Empty when it is over.
  std::vector<Task> next_round();

  // Takes the replies to a round in the order of its tasks.
  void take(const Task::Head& task, Reply reply);

  [[nodiscard]] const Candidate& best() const { return best_; }
  [[nodiscard]] const std::string& found_by() const { return found_by_; }
  [[nodiscard]] double lower_bound() const { return lower_bound_; }
  [[nodiscard]] bool solved() const { return meets_bound(best_.value, lower_bound_, 1e-10); }
  [[nodiscard]] const std::string& phase() const { return phase_; }
  [[nodiscard]] double rounds_left() const { return static_cast<double>(stages_.size() - stage_); }

 private:
  enum class Step { kSurvey, kCycles, kDeepCycles, kPaper, kExplore, kMutate, kRefine };
  struct Stage {
    Step step;
    int level;
  };

  [[nodiscard]] Task task(Task::Kind kind, int level, int number) const;
  [[nodiscard]] double affordable_steps(int level) const;
  [[nodiscard]] int starts(int level) const;
  std::vector<Task> tasks_of(Stage stage);
  [[nodiscard]] std::vector<Task> cycles() const;
  std::vector<Task> explore(int level, bool mutate);
  std::vector<Task> refine(int level);

  const Problem& problem_;
  const SearchOptions& options_;
  const Region& component_;
  int index_;
  double share_;
  std::vector<int> levels_;
  std::vector<Stage> stages_;
  std::size_t stage_ = 0;
  int round_on_level_ = 0;
  std::string phase_;

  double step_work_ = 0;
  double lower_bound_ = -kInfinity;
  Candidate best_;
  std::string found_by_;
  Candidate ideal_;  // The best with any amount of memory, to fold.
  bool ideal_is_exact_ = false;
  std::map<int, Candidate> cycles_;  // by level
  Candidate climber_;                // The best on the levels so far.
  std::vector<Candidate> rough_;     // The best few of the latest exploration, best first.
};

}  // namespace winmp
