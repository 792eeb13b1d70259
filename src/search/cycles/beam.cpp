#include "search/cycles/beam.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/tables/recurrences.hpp"

namespace winmp {
namespace {

struct Path {
  std::vector<int> vertices;
  std::vector<int> choices{};
  std::vector<double> closed;  // by length and table: the cost of the windows that end by then
  std::vector<int> open;       // by table and age: the cell of the window that has so many steps
  double step_costs = 0;
  double closed_costs = 0;
};

struct Extension {
  double score;
  std::uint64_t state;  // A hash, which also breaks ties.
  int path;
  int choice;
};

class Beam {
 public:
  Beam(const Arena& arena, const CycleGuide& guide, const std::vector<int>& visits, int window,
       Turn& turn)
      : guide_(guide),
        arena_(arena),
        tables_(guide.plan.tables),
        visits_(visits),
        longest_(std::max(4 * window, std::min(arena.vertex_count(), 400) * window / 2)),
        turn_(turn),
        best_cost_(turn.to_beat() - guide.plan.constant) {
    for (const Table& table : tables_) window_ = std::max(window_, table.window);
    by_age_.resize(window_ + 1);
  }

  // Two kinds of pass take turns. One follows all windows along paths of any length. The other
  // looks for a lap as long as a window, all of whose windows are alike, so that it need follow
  // only one and can be far wider.
  void run() {
    const bool laps = std::all_of(tables_.begin(), tables_.end(),
                                  [&](const Table& table) { return table.window == window_; });
    for (int width = 16; width < 100'000 && !turn_.over(); width *= 3) {
      if (laps) pass(std::min(8 * width, 10'000'000 / window_ / 4), true);
      pass(std::min(width, 1'000'000 / window_ / 4), false);
    }
  }

 private:
  // For a window of age t, which has just arrived at `vertex`.
  [[nodiscard]] double least(std::size_t table, int t, int vertex, int cell) const {
    return t == tables_[table].window
               ? tables_[table].value[cell]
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
      std::swap(order[i], order[i + turn_.random.below(arena_.vertex_count() - i)]);
      paths.push_back({.vertices = {order[i]},
                       .closed = std::vector<double>(tables_.size()),
                       .open = std::vector<int>(slot(tables_.size(), 0))});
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
    turn_.work -= 1.0 * window_ * arena_.outcome_count();
  }

  void pass(int width, bool lap) {
    if (turn_.over()) return;
    lap_ = lap;
    salt_ = turn_.random.bits();
    std::vector<Path> paths = roots(lap ? 64 : 16 * width);
    if (lap) find_ways_home(paths);
    const int longest = lap ? window_ : longest_;
    std::vector<Path> next;
    std::vector<Extension> extensions;
    for (int length = 0; length < longest && !paths.empty(); ++length) {
      extensions.clear();
      for (int i = 0; i < std::ssize(paths); ++i) {
        if (i % 64 == 0 && turn_.over()) return;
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
        if (age >= tables_[k].window) continue;
        const int cell = tables_[k].next(age, c, path.open[slot(k, age)]);
        open += least(k, age + 1, to, cell);
        state = state * 0x9E3779B97F4A7C15ULL + cell;
      }
      by_age_[age + 1] = open;
    }
    turn_.work -= 150 + length + 12.0 * followed.size() * static_cast<double>(tables_.size());
    const double step_costs = path.step_costs + guide_.plan.step_cost[c];
    if (open + step_costs == kInfinity) return;
    if (lap_ && length + 1 == window_) return record(path, 0, c, open + step_costs / window_);
    int visits = 0;
    for (int i = 0; i <= length; ++i) {
      if (path.vertices[i] != to) continue;
      ++visits;
      if (!lap_) close(path, i, c);
    }
    if (visits >= visits_[to]) return;
    const double score = lap_ ? open + step_costs / window_ : open + step_costs + path.closed_costs;
    extensions.push_back({coarse(score), mix(state, 0), index, c});
  }

  void advance(Path& path, int c) const {
    const Range followed = ages(static_cast<int>(path.choices.size()));
    for (std::size_t k = 0; k < tables_.size(); ++k) {
      const Table& table = tables_[k];
      double closing = 0;
      for (int age = std::min(followed.last, table.window) - 1; age >= followed.first; --age) {
        const int cell = table.next(age, c, path.open[slot(k, age)]);
        if (age + 1 < table.window) {
          path.open[slot(k, age + 1)] = cell;
        } else {
          closing = table.value[cell];
        }
      }
      if (!lap_) path.closed.push_back(path.closed[path.closed.size() - tables_.size()] + closing);
      path.closed_costs += closing;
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
    double cost = 0;
    for (std::size_t k = 0; k < tables_.size(); ++k) {
      const std::size_t now = path.choices.size();
      const std::size_t before = std::min<std::size_t>(first + tables_[k].window - 1, now);
      cost += path.closed[now * tables_.size() + k] - path.closed[before * tables_.size() + k];
    }
    for (const int i : Range{0, length}) cost += guide_.plan.step_cost[choice(i)];
    turn_.work -= length;
    for (int age = open - 1; age >= 0; --age) {
      if (cost + by_age_[age + 1] >= (best_cost_ - tolerance::kTie) * length) return;
      for (std::size_t k = 0; k < tables_.size(); ++k) {
        const int window = tables_[k].window;
        if (age >= window) continue;
        int cell = path.open[slot(k, age)];
        for (int t = age, i = length - 1; t < window; ++t, i = i + 1 == length ? 0 : i + 1)
          cell = tables_[k].next(t, choice(i), cell);
        cost += tables_[k].value[cell];
        turn_.work -= 5.0 * (window - age);
      }
    }
    record(path, first, c, cost / length);
  }

  void record(const Path& path, int first, int c, double cost) {
    if (cost >= best_cost_) return;
    Cycle cycle(path.choices.begin() + first, path.choices.end());
    cycle.push_back(c);
    if (turn_.offer(cycle)) best_cost_ = cost - tolerance::kTie * std::abs(cost);
  }

  const CycleGuide& guide_;
  const Arena& arena_;
  const std::vector<Table>& tables_;
  const std::vector<int>& visits_;
  int longest_;     // Of a path.
  int window_ = 1;  // The longest of any table.
  Turn& turn_;
  double best_cost_;
  // The least cost of the latest extension's so many youngest windows.
  std::vector<double> by_age_;
  std::vector<std::vector<std::uint64_t>> home_;
  bool lap_ = false;
  std::uint64_t salt_ = 0;
};

}  // namespace

std::optional<CycleGuide> CycleGuide::of(const Problem& problem, const Region& region, Plan eval) {
  CycleGuide guide{std::move(eval)};
  for (const Requirement& requirement : problem.requirements) {
    if (requirement.kind != Requirement::Kind::kAlways) continue;
    std::optional<Plan> broken =
        compile({problem, requirement}, region, true, {.most_bytes = 5e7, .most_cells = 4e6});
    if (!broken) return {};
    for (std::size_t c = 0; c < region.choice.size(); ++c) {
      if (broken->constant + broken->step_cost[c] > 0) guide.plan.step_cost[c] = kInfinity;
    }
    for (Table& table : broken->tables) {
      for (double& value : table.value) value = value > 0 ? kInfinity : 0;
      guide.plan.tables.push_back(std::move(table));
    }
  }
  for (const Table& table : guide.plan.tables) {
    std::vector<std::vector<double>>& layers = guide.least.emplace_back(table.window + 1);
    for (int t = table.window - 1; t > 0; --t)
      least_cost_layer(region.arena, table, t, {}, {}, layers[t + 1], layers[t]);
  }
  return guide;
}

void search_beams(const Arena& arena, const CycleGuide& guide, const std::vector<int>& visits,
                  int window, Turn& turn) {
  Beam(arena, guide, visits, window, turn).run();
}

}  // namespace winmp
