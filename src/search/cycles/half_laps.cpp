#include "search/cycles/half_laps.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "window/polling.hpp"

namespace winmp {

Heading::Heading(const Arena& arena, bool backwards)
    : backwards(backwards), to(row_of_entries(arena.first_choice)) {
  from = group_by(backwards ? arena.target : to, arena.vertex_count());
  if (!backwards) to = arena.target;
}

HalfLaps::HalfLaps(const LapRules& rules, const Heading& heading, int root, int steps, int width,
                   Turn& turn)
    : rules_(rules),
      heading_(heading),
      turn_(turn),
      axes_(rules.axes().size()),
      paths_{{root, 0}},
      points_(axes_) {
  bound_the_rest(root);
  while (std::ssize(links_) < steps && !paths_.empty()) {
    if (turn.over()) {
      paths_.clear();
      complete_ = false;
      return;
    }
    extend();
    turn.work -= (150 + 20.0 * static_cast<double>(axes_)) * static_cast<double>(paths_.size());
    std::vector<int> kept = undominated();
    narrow(kept, width);
    keep(kept);
  }
}

void HalfLaps::bound_the_rest(int root) {
  const int length = rules_.length();
  rest_cost_.assign(place(length + 1, 0), kInfinity);
  rest_.resize(rest_cost_.size() * axes_);
  rest_cost_[place(length, root)] = 0;
  for (int step = length - 1; step > 0; --step) {
    for (const int v : heading_.from.groups()) {
      const std::size_t here = place(step, v);
      for (const int c : heading_.from[v]) {
        const std::size_t next = place(step + 1, heading_.to[c]);
        if (rest_cost_[next] == kInfinity) continue;
        for (std::size_t j = 0; j < axes_; ++j) {
          const LapRules::Axis& axis = rules_.axes()[j];
          const Sum own = axis.step(time_of(step), c);
          const Ends<Sum> way{axis.join(own, rest_[next * axes_ + j].low),
                              axis.join(own, rest_[next * axes_ + j].high)};
          Ends<Sum>& all = rest_[here * axes_ + j];
          all = rest_cost_[here] == kInfinity
                    ? way
                    : Ends<Sum>{std::min(all.low, way.low), std::max(all.high, way.high)};
        }
        rest_cost_[here] = std::min(rest_cost_[here], rules_.cost(c) + rest_cost_[next]);
      }
    }
    const std::size_t work = heading_.to.size() * (2 + 3 * axes_);
    turn_.work -= static_cast<double>(work);
    poll_after(work);
  }
}

void HalfLaps::extend() {
  const int step = static_cast<int>(links_.size());
  std::vector<Link>& links = links_.emplace_back();
  std::vector<Path> paths;
  std::vector<Sum> points;
  for (int i = 0; i < std::ssize(paths_); ++i) {
    for (const int c : heading_.from[paths_[i].vertex]) {
      if (rest_cost_[place(step + 1, heading_.to[c])] == kInfinity) continue;
      links.push_back({i, c});
      paths.push_back({heading_.to[c], paths_[i].cost + rules_.cost(c)});
      for (std::size_t j = 0; j < axes_; ++j) {
        const LapRules::Axis& axis = rules_.axes()[j];
        points.push_back(axis.join(point(i)[j], axis.step(time_of(step), c)));
      }
    }
  }
  paths_ = std::move(paths);
  points_ = std::move(points);
}

// A path beats another at the same vertex if it costs no more, is no worse along the axes on which
// the value is monotone, and equal on the others. Sorted, a path can only be beaten by an earlier
// one. With two things to trade off that is the latest one kept; with more, a few are tried.
std::vector<int> HalfLaps::undominated() const {
  constexpr std::size_t kMostRivals = 16;
  std::vector<std::size_t> order(axes_);  // Of the axes: the monotone ones last.
  std::iota(order.begin(), order.end(), 0);
  const auto monotone = [&](std::size_t j) {
    return !rules_.axes()[j].trend.rises || !rules_.axes()[j].trend.falls;
  };
  std::stable_partition(order.begin(), order.end(), [&](std::size_t j) { return !monotone(j); });
  const auto is_better = [&](std::size_t j, Sum a, Sum b) {
    return rules_.axes()[j].trend.falls ? a > b : a < b;
  };
  const auto before = [&](int a, int b) {
    if (paths_[a].vertex != paths_[b].vertex) return paths_[a].vertex < paths_[b].vertex;
    for (const std::size_t j : order) {
      if (point(a)[j] != point(b)[j]) return is_better(j, point(a)[j], point(b)[j]);
    }
    return std::pair(paths_[a].cost, a) < std::pair(paths_[b].cost, b);
  };
  const auto beats = [&](int a, int b) {
    if (paths_[a].vertex != paths_[b].vertex || paths_[a].cost > paths_[b].cost) return false;
    return std::all_of(order.begin(), order.end(), [&](std::size_t j) {
      return point(a)[j] == point(b)[j] || (monotone(j) && is_better(j, point(a)[j], point(b)[j]));
    });
  };
  std::vector<int> sorted(paths_.size());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), before);
  std::vector<int> kept;
  for (const int path : sorted) {
    const auto rivals = static_cast<std::ptrdiff_t>(std::min(kept.size(), kMostRivals));
    if (std::none_of(kept.rbegin(), kept.rbegin() + rivals, [&](int a) { return beats(a, path); }))
      kept.push_back(path);
    poll_after(200);
  }
  return kept;
}

// Drops the paths that cannot beat the best cycle, and then those that promise least.
void HalfLaps::narrow(std::vector<int>& kept, int width) {
  std::vector<std::tuple<double, std::uint64_t, int>> ranked;
  const std::uint64_t salt = turn_.random.bits();
  const double to_beat = turn_.to_beat();
  for (const int i : kept) {
    const std::size_t here = place(static_cast<int>(links_.size()), paths_[i].vertex);
    const double least = paths_[i].cost + rest_cost_[here] +
                         rules_.least(point(i), {rest_.data() + here * axes_, axes_});
    if (least < to_beat) ranked.emplace_back(coarse(least), mix(salt, i), i);
    poll_after(static_cast<std::size_t>(rules_.work()));
  }
  turn_.work -= rules_.work() * static_cast<double>(kept.size());
  if (std::ssize(ranked) > width) {
    std::nth_element(ranked.begin(), ranked.begin() + width, ranked.end());
    ranked.resize(width);
    complete_ = false;
  }
  kept.clear();
  for (const auto& entry : ranked) kept.push_back(std::get<2>(entry));
  std::sort(kept.begin(), kept.end());
}

// `kept` is ascending.
void HalfLaps::keep(const std::vector<int>& kept) {
  std::vector<Link>& links = links_.back();
  for (std::size_t i = 0; i < kept.size(); ++i) {
    paths_[i] = paths_[kept[i]];
    links[i] = links[kept[i]];
    for (std::size_t j = 0; j < axes_; ++j) points_[i * axes_ + j] = point(kept[i])[j];
  }
  paths_.resize(kept.size());
  points_.resize(kept.size() * axes_);
  links.resize(kept.size());
  links.shrink_to_fit();
}

std::vector<int> HalfLaps::choices(int path) const {
  std::vector<int> found;
  for (auto links = links_.rbegin(); links != links_.rend(); ++links) {
    found.push_back((*links)[path].choice);
    path = (*links)[path].parent;
  }
  return found;
}

}  // namespace winmp
