#include "search/exact/unfolding.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "model/stop.hpp"
#include "model/tuple_set.hpp"
#include "window/tables/automaton.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

// What the unfolding and its solver take in bytes, on the high side so that a refusal is quick.
constexpr double kStateBytes = 500;
constexpr double kTransitionBytes = 60;
constexpr double kCellBytes = 12;
// Shorter histories are forgotten, but count so much, to cap the time where they grow slowly.
constexpr double kShareOfForgotten = 1.0 / 16;

// A state is its vertex and then, for each table, the cells of the windows of age 1, 2, and so on.
class Unfolder {
 public:
  Unfolder(const Region& component, double most_bytes)
      : component_(component), arena_(component.arena), most_bytes_(most_bytes) {}

  Unfolding unfold(const std::vector<Measure>& measures,
                   const std::vector<const Requirement*>& always) && {
    if (!compile_tables(measures, always)) return {.largest_window = 1};
    result_.has_windows = longest_ > 1;
    if (followed_.empty()) {
      result_.fits = true;
      result_.region = component_;
      for (Plan& plan : plans_) result_.costs.push_back(std::move(plan.step_cost));
      return std::move(result_);
    }
    TupleSet<int> states(next_.size());
    for (const int v : arena_.vertices()) {
      next_[0] = v;
      states.insert(next_);
    }
    for (int age = 0; age + 1 < longest_; ++age) {
      if (!lengthen(states, age)) return {.largest_window = age + 1};
    }
    connect(states);
    return std::move(result_);
  }

 private:
  struct Followed {
    const Table* table;
    int offset;   // Of its cells in a state, less 1.
    int measure;  // Or -1 for a requirement, which has:
    std::vector<std::vector<double>>
        doom{};  // by age: infinite where a broken window can be forced
  };

  bool compile_tables(const std::vector<Measure>& measures,
                      const std::vector<const Requirement*>& always) {
    const TableOptions options{.most_bytes = most_bytes_, .most_cells = most_bytes_ / 8};
    for (const Measure& measure : measures) {
      std::optional<Plan> plan = compile(measure, component_, false, options);
      if (!plan) return false;
      result_.constants.push_back(plan->constant);
      plans_.push_back(std::move(*plan));
    }
    for (const Requirement* requirement : always) {
      TableOptions own = options;
      if (Measure(measures[0].problem(), *requirement).steps() == 1) own = {.most_bytes = 1e18};
      std::optional<Table> table =
          forbidden_windows(measures[0].problem(), *requirement, component_, own);
      if (!table) return false;
      forbidden_.push_back(std::move(*table));
    }
    int length = 1;
    const auto follow = [&](const Table& table, int measure) {
      followed_.push_back({&table, length - 1, measure});
      length += table.window - 1;
      longest_ = std::max(longest_, table.window);
    };
    for (int i = 0; i < std::ssize(plans_); ++i) {
      for (const Table& table : plans_[i].tables) follow(table, i);
    }
    for (const Table& table : forbidden_) {
      follow(table, -1);
      std::vector<std::vector<double>>& doom = followed_.back().doom;
      doom.resize(table.window + 1);
      for (int t = table.window - 1; t > 0; --t)
        least_cost_layer(arena_, table, t, {}, {}, doom[t + 1], doom[t]);
    }
    next_.resize(length);
    return true;
  }

  static int cell_after(const Followed& own, std::span<const int> state, int t, int outcome) {
    return own.table->next(t, outcome, t == 0 ? 0 : state[own.offset + t]);
  }

  // `age` is that of the oldest window, where not all are open yet.
  [[nodiscard]] bool is_safe(std::span<const int> state, int age, int choice) const {
    for (const Followed& own : followed_) {
      const Table& table = *own.table;
      for (const int o : own.measure < 0 ? arena_.outcomes(choice) : Range{}) {
        for (const int t : Range{0, std::min(age + 1, table.window)}) {
          const int cell = cell_after(own, state, t, o);
          if ((t + 1 == table.window
                   ? table.value[cell]
                   : own.doom[t + 1][table.row(t + 1, arena_.target[o]) + cell]) > 0)
            return false;
        }
      }
    }
    return true;
  }

  const std::vector<int>& after(std::span<const int> state, int age, int outcome) {
    next_[0] = arena_.target[outcome];
    for (const Followed& own : followed_) {
      for (const int t : Range{0, std::min(age + 1, own.table->window - 1)})
        next_[own.offset + t + 1] = cell_after(own, state, t, outcome);
    }
    return next_;
  }

  // Replaces the states after so many steps by those after one more, if they fit.
  bool lengthen(TupleSet<int>& states, int age) {
    TupleSet<int> later(next_.size());
    double bytes = 0;
    for (const int i : Range{0, states.size()}) {
      if (i % 1024 == 0) throw_if_stopped();
      for (const int c : arena_.choices(states[i][0])) {
        for (const int o : is_safe(states[i], age, c) ? arena_.outcomes(c) : Range{}) {
          const int before = later.size();
          if (later.insert(after(states[i], age, o)) < before) continue;
          bytes += kStateBytes + kCellBytes * static_cast<double>(next_.size()) +
                   kTransitionBytes * arena_.edges(arena_.target[o]).size();
        }
      }
      if (std::max(bytes, forgotten_bytes_ * kShareOfForgotten) > most_bytes_) return false;
    }
    forgotten_bytes_ += bytes;
    states = std::move(later);
    return true;
  }

  void connect(TupleSet<int>& states) {
    Region& region = result_.region;
    result_.fits = true;
    result_.costs.resize(plans_.size());
    std::vector<int> state;
    for (int i = 0; i < states.size(); ++i) {
      if (i % 1024 == 0) throw_if_stopped();
      state.assign(states[i].begin(), states[i].end());
      for (const int c : arena_.choices(state[0])) {
        if (!is_safe(state, longest_, c)) continue;
        for (std::size_t m = 0; m < plans_.size(); ++m)
          result_.costs[m].push_back(plans_[m].step_cost[c]);
        for (const int o : arena_.outcomes(c)) {
          region.arena.add_outcome(states.insert(after(state, longest_, o)), arena_.probability[o],
                                   arena_.own_row(o));
          for (const Followed& own : followed_) {
            if (own.measure < 0) continue;
            result_.costs[own.measure].back() +=
                arena_.probability[o] *
                own.table->value[cell_after(own, state, own.table->window - 1, o)];
          }
        }
        region.arena.end_choice();
        region.choice.push_back(component_.choice[c]);
      }
      region.arena.end_vertex();
      region.vertex.push_back(component_.vertex[state[0]]);
    }
  }

  const Region& component_;
  const Arena& arena_;
  double most_bytes_;
  double forgotten_bytes_ = 0;
  std::vector<Plan> plans_;
  std::vector<Table> forbidden_;
  std::vector<Followed> followed_;
  int longest_ = 1;
  std::vector<int> next_;
  Unfolding result_;
};

}  // namespace

Unfolding unfold(const std::vector<Measure>& measures,
                 const std::vector<const Requirement*>& always, const Region& component,
                 double most_bytes) {
  return Unfolder(component, most_bytes).unfold(measures, always);
}

double Unfolding::resolution() const {
  double least = kInfinity;
  for (const double cost : costs[0]) {
    if (cost + constants[0] != 0) least = std::min(least, std::abs(cost + constants[0]));
  }
  return least < kInfinity ? least : 0;
}

Error unfolding_too_large(int budget_mib, const Unfolding& unfolding) {
  return limit_error("The exact method's unfolded MDP does not fit the memory budget of " +
                     std::to_string(budget_mib) +
                     " MiB. It runs out beyond d = " + std::to_string(unfolding.largest_window) +
                     ". Use a window like that, or the method sliding or auto.");
}

}  // namespace winmp
