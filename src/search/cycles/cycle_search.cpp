#include "search/cycles/cycle_search.hpp"

#include <numeric>
#include <tuple>
#include <utility>

#include "model/tuple_set.hpp"
#include "search/shared/memory_states.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

// Without chance, a choice and its one outcome have the same number.
struct Path {
  std::vector<int> vertices;
  std::vector<int> choices;
  std::vector<double> closed{0};  // closed[i]: the cost of the first i windows
  std::vector<int> open;          // by table and age: the cell of the window that has so many steps
  double step_costs = 0;
};

struct Extension {
  double score;
  std::uint64_t state;  // A hash, which also breaks ties.
  int path;
  int choice;
};

class Beam {
 public:
  Beam(const CycleGuide& guide, int window, const CycleOptions& options,
       const KeepGoing& keep_going)
      : guide_(guide),
        arena_(guide.region.arena),
        tables_(guide.plan.tables),
        window_(window),
        options_(options),
        keep_going_(keep_going),
        random_(options.seed),
        by_age_(window + 1) {}

  // Two kinds of pass take turns. One follows all windows along paths of any length. The other
  // looks for a lap of exactly d steps, all of whose windows are alike, so that it need follow only
  // one and can be far wider.
  Candidate run() && {
    for (int width = 16; width < 100'000 && !finished(); width *= 3) {
      pass(std::min(8 * width, 10'000'000 / window_ / 4), true);
      pass(std::min(width, 1'000'000 / window_ / 4), false);
    }
    if (best_.empty()) return {};
    Strategy cycle;
    const int length = static_cast<int>(best_.size());
    for (const int i : Range{0, length}) {
      cycle.moves.push_back({guide_.region.choice[best_[i]], (i + 1) % length, 1});
      cycle.end_pair({guide_.region.vertex[arena_.target[best_[(i + length - 1) % length]]], 0});
    }
    return {minimise_memory(cycle), guide_.plan.constant + best_cost_};
  }

 private:
  [[nodiscard]] bool finished() const {
    return work_ > options_.work ||
           meets_bound(guide_.plan.constant + best_cost_, options_.target, tolerance::kOnTarget) ||
           !keep_going_();
  }

  // For a window of age t, which has just arrived at `vertex`.
  [[nodiscard]] double least(std::size_t table, int t, int vertex, int cell) const {
    return t == window_ ? tables_[table].value[cell]
                        : guide_.least[table][t][tables_[table].row(t, vertex) + cell];
  }

  // The ages of the windows that a path of this length follows.
  [[nodiscard]] Range ages(int length) const {
    return {lap_ ? length : 0, std::min(length + 1, window_)};
  }
  [[nodiscard]] std::size_t slot(std::size_t table, int age) const {
    return lap_ ? table : table * window_ + age;
  }

  std::vector<Path> roots(int count) {
    std::vector<int> order(arena_.vertex_count());
    std::iota(order.begin(), order.end(), 0);
    std::vector<Path> paths;
    for (const int i : Range{0, std::min(count, arena_.vertex_count())}) {
      std::swap(order[i], order[i + random_.below(arena_.vertex_count() - i)]);
      paths.push_back({.vertices = {order[i]}, .open = std::vector<int>(slot(tables_.size(), 0))});
    }
    return paths;
  }

  // Which roots each vertex can reach in exactly so many steps, one bit each.
  void find_ways_home(const std::vector<Path>& paths) {
    home_.assign(window_, std::vector<std::uint64_t>(arena_.vertex_count()));
    for (std::size_t i = 0; i < paths.size(); ++i)
      home_[0][paths[i].vertices[0]] = std::uint64_t{1} << i;
    for (const int t : Range{1, window_}) {
      for (const int v : arena_.vertices()) {
        for (const int o : arena_.edges(v)) home_[t][v] |= home_[t - 1][arena_.target[o]];
      }
    }
    work_ += 1.0 * window_ * arena_.outcome_count();
  }

  void pass(int width, bool lap) {
    if (finished()) return;
    lap_ = lap;
    salt_ = random_.bits();
    std::vector<Path> paths = roots(lap ? 64 : 16 * width);
    if (lap) find_ways_home(paths);
    const int longest =
        lap ? window_ : std::max(4 * window_, std::min(arena_.vertex_count(), 400) * window_ / 2);
    std::vector<Path> next;
    std::vector<Extension> extensions;
    for (int length = 0; length < longest && !paths.empty(); ++length) {
      extensions.clear();
      for (int i = 0; i < std::ssize(paths); ++i) {
        if (i % 64 == 0 && finished()) return;
        for (const int c : arena_.choices(paths[i].vertices.back()))
          consider(paths[i], i, c, extensions);
      }
      std::sort(extensions.begin(), extensions.end(), [](const Extension& a, const Extension& b) {
        return std::tie(a.score, a.state, a.path, a.choice) <
               std::tie(b.score, b.state, b.path, b.choice);
      });
      TupleSet<std::uint64_t> seen(1);
      int kept = 0;
      for (const Extension& extension : extensions) {
        if (kept == width) break;
        if (seen.insert({&extension.state, 1}) < kept) continue;
        if (kept == std::ssize(next)) next.emplace_back();
        next[kept] = paths[extension.path];
        advance(next[kept++], extension.choice);
      }
      next.resize(kept);
      paths.swap(next);
    }
  }

  // Scores a path with one more choice, and tries the cycles that this closes.
  void consider(const Path& path, int index, int c, std::vector<Extension>& extensions) {
    const int length = static_cast<int>(path.choices.size());
    const int to = arena_.target[c];
    if (lap_ && (home_[window_ - 1 - length][to] & home_[0][path.vertices[0]]) == 0) return;
    const Range followed = ages(length);
    std::uint64_t state = mix(mix(salt_, to), path.vertices[0]);
    double open = 0;
    for (const int age : followed) {
      for (std::size_t k = 0; k < tables_.size(); ++k) {
        const int cell = tables_[k].next(age, c, path.open[slot(k, age)]);
        open += least(k, age + 1, to, cell);
        state = state * 0x9E3779B97F4A7C15ULL + cell;
      }
      by_age_[age + 1] = open;
    }
    work_ += 150 + length + 12.0 * followed.size() * static_cast<double>(tables_.size());
    const double step_costs = path.step_costs + guide_.plan.step_cost[c];
    if (lap_ && length + 1 == window_) return record(path, 0, c, open + step_costs / window_);
    int visits = 0;
    for (int i = 0; i <= length; ++i) {
      if (path.vertices[i] != to) continue;
      ++visits;
      if (!lap_) close(path, i, c);
    }
    if (visits >= options_.visits[to]) return;
    const double score =
        lap_ ? open + step_costs / window_ : open + step_costs + path.closed.back();
    // Single precision makes ties of scores that differ by rounding.
    extensions.push_back({static_cast<float>(score), mix(state, 0), index, c});
  }

  void advance(Path& path, int c) const {
    const Range followed = ages(static_cast<int>(path.choices.size()));
    if (!lap_ && followed.last == window_) path.closed.push_back(path.closed.back());
    for (std::size_t k = 0; k < tables_.size(); ++k) {
      for (int age = followed.last - 1; age >= followed.first; --age) {
        const int cell = tables_[k].next(age, c, path.open[slot(k, age)]);
        if (age + 1 < window_) {
          path.open[slot(k, age + 1)] = cell;
        } else {
          path.closed.back() += tables_[k].value[cell];
        }
      }
    }
    path.vertices.push_back(arena_.target[c]);
    path.choices.push_back(c);
    path.step_costs += guide_.plan.step_cost[c];
  }

  // The cycle from position `first`, closed by c. Its open windows run on into the next lap.
  void close(const Path& path, int first, int c) {
    const int length = static_cast<int>(path.choices.size()) + 1 - first;
    const auto choice = [&](int i) { return i + 1 == length ? c : path.choices[first + i]; };
    const int open = std::min(length, window_);
    double cost =
        path.closed.back() - path.closed[std::min<std::size_t>(first, path.closed.size() - 1)];
    for (const int i : Range{0, length}) cost += guide_.plan.step_cost[choice(i)];
    work_ += length;
    for (int age = open - 1; age >= 0; --age) {
      if (cost + by_age_[age + 1] >= (best_cost_ - tolerance::kTie) * length) return;
      for (std::size_t k = 0; k < tables_.size(); ++k) {
        int cell = path.open[slot(k, age)];
        for (int t = age, i = length - 1; t < window_; ++t, i = i + 1 == length ? 0 : i + 1)
          cell = tables_[k].next(t, choice(i), cell);
        cost += tables_[k].value[cell];
        work_ += 5.0 * (window_ - age);
      }
    }
    record(path, first, c, cost / length);
  }

  void record(const Path& path, int first, int c, double cost) {
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    best_.assign(path.choices.begin() + first, path.choices.end());
    best_.push_back(c);
  }

  const CycleGuide& guide_;
  const Arena& arena_;
  const std::vector<Table>& tables_;
  int window_;
  const CycleOptions& options_;
  const KeepGoing& keep_going_;
  Random random_;
  std::vector<double>
      by_age_;  // The least cost of the latest extension's so many youngest windows.
  std::vector<std::vector<std::uint64_t>> home_;
  bool lap_ = false;
  std::uint64_t salt_ = 0;
  double work_ = 0;
  std::vector<int> best_;
  double best_cost_ = kInfinity;
};

}  // namespace

CycleGuide::CycleGuide(Region sure, Plan compiled)
    : region(std::move(sure)), plan(std::move(compiled)) {
  for (const Table& table : plan.tables) {
    std::vector<std::vector<double>>& layers = least.emplace_back(table.window + 1);
    for (int t = table.window - 1; t > 0; --t)
      least_cost_layer(region.arena, table, t, {}, {}, layers[t + 1], layers[t]);
  }
}

Candidate find_cycle(const CycleGuide& guide, int window, const CycleOptions& options,
                     const KeepGoing& keep_going) {
  return Beam(guide, window, options, keep_going).run();
}

}  // namespace winmp
