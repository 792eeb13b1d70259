#include "search/cycles/detours.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace winmp {
namespace {

constexpr int kLongestDetour = 4;
constexpr int kMostDetours = 3;  // In one move.
// A round is a kick, which is taken whatever it costs, and this many moves for each step.
constexpr int kMovesPerStep = 60;
constexpr int kIdleRounds = 100;

class Detours {
 public:
  Detours(const Arena& arena, const Plan& plan, const std::vector<int>& visits, Turn& turn)
      : arena_(arena), plan_(plan), turn_(turn), room_(visits) {
    for (const Table& table : plan.tables) window_ = std::max(window_, table.window);
    go_to(turn.best.cycle());
  }

  // Moves that cost nothing are taken too, which crosses plateaus.
  void run() {
    Cycle home = cycle_;
    double best = total();
    for (int idle = 0; idle < kIdleRounds && !turn_.over(); ++idle) {
      for (int i = 0; i < kMovesPerStep * length(); ++i) {
        if (i % 1024 == 1023 && turn_.over()) break;
        move(idle > 0 && i < 2);
      }
      const double cost = total();
      const double tie = tolerance::kTie * std::abs(best);
      if (cost < best - tie && turn_.offer(cycle_)) {
        best = cost;
        idle = 0;
      }
      if (cost <= best + tie) home = cycle_;
      go_to(home);
    }
  }

 private:
  [[nodiscard]] int length() const { return static_cast<int>(cycle_.size()); }
  [[nodiscard]] double total() const { return std::accumulate(cost_.begin(), cost_.end(), 0.0); }

  void go_to(const Cycle& cycle) {
    for (const int c : cycle_) ++room_[arena_.target[c]];
    cycle_ = cycle;
    for (const int c : cycle_) --room_[arena_.target[c]];
    cost_.resize(length());
    touched_.resize(length());
    for (const int i : Range{0, length()}) cost_[i] = cost_from(i);
  }

  // Of step i, and of the windows that start with it.
  double cost_from(int first) {
    double cost = plan_.step_cost[cycle_[first]];
    for (const Table& table : plan_.tables) {
      int cell = 0;
      for (int t = 0, i = first; t < table.window; ++t, i = i + 1 == length() ? 0 : i + 1)
        cell = table.next(t, cycle_[i], cell);
      cost += table.value[cell];
      turn_.work -= 3.0 * table.window;
    }
    return cost;
  }

  void put(int i, int c) {
    ++room_[arena_.target[cycle_[i]]];
    --room_[arena_.target[c]];
    cycle_[i] = c;
  }

  // A random walk from some step on, if it meets the cycle again in time.
  void add_detour() {
    const int first = turn_.random.below(length());
    int v = arena_.target[cycle_[(first + length() - 1) % length()]];
    way_.clear();
    while (std::ssize(way_) < std::min(kLongestDetour, length())) {
      const int i = (first + static_cast<int>(way_.size())) % length();
      const int c = arena_.first_choice[v] + turn_.random.below(arena_.choices(v).size());
      way_.emplace_back(i, c);
      v = arena_.target[c];
      turn_.work -= 30;
      if (v != arena_.target[cycle_[i]]) continue;
      for (const auto& [place, choice] : way_) {
        if (cycle_[place] == choice) continue;
        undo_.emplace_back(place, cycle_[place]);
        put(place, choice);
      }
      return;
    }
  }

  // What the changed steps add: first to the broken windows, and then to the cost of the others.
  // Fills `changed_`.
  std::pair<int, double> reprice() {
    changed_.clear();
    int broken = 0;
    double before = 0;
    double after = 0;
    for (const auto& step : undo_) {
      for (int back = 0; back < std::min(window_, length()); ++back) {
        const int i = step.first - back + (step.first < back ? length() : 0);
        if (std::exchange(touched_[i], 1) != 0) continue;
        const double cost = changed_.emplace_back(i, cost_from(i)).second;
        broken += (cost == kInfinity ? 1 : 0) - (cost_[i] == kInfinity ? 1 : 0);
        before += cost_[i] < kInfinity ? cost_[i] : 0;
        after += cost < kInfinity ? cost : 0;
      }
    }
    for (const auto& window : changed_) touched_[window.first] = 0;
    return {broken, after - before - tolerance::kTie * std::abs(before)};
  }

  void move(bool forced) {
    undo_.clear();
    for (int count = 1 + turn_.random.below(kMostDetours); count > 0; --count) add_detour();
    if (std::all_of(undo_.begin(), undo_.end(), [&](const auto& step) {
          return room_[arena_.target[cycle_[step.first]]] >= 0;
        })) {
      const std::pair<int, double> rise = reprice();
      if (forced || rise <= std::pair(0, 0.0)) {
        for (const auto& [i, cost] : changed_) cost_[i] = cost;
        return;
      }
    }
    for (auto step = undo_.rbegin(); step != undo_.rend(); ++step) put(step->first, step->second);
  }

  const Arena& arena_;
  const Plan& plan_;
  Turn& turn_;
  int window_ = 1;
  Cycle cycle_;
  std::vector<int> room_;     // by vertex: how many more visits it allows
  std::vector<double> cost_;  // by step: cost_from()

  // Of the move at hand, by step of the cycle.
  std::vector<std::pair<int, int>> way_;
  std::vector<std::pair<int, int>> undo_;
  std::vector<std::pair<int, double>> changed_;
  std::vector<int> touched_;
};

}  // namespace

void search_detours(const Arena& arena, const Plan& plan, const std::vector<int>& visits,
                    Turn& turn) {
  if (!turn.best.cycle().empty() && !turn.over()) Detours(arena, plan, visits, turn).run();
}

}  // namespace winmp
