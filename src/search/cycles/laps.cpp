#include "search/cycles/laps.hpp"

#include <algorithm>
#include <utility>

#include "chain/components.hpp"
#include "search/cycles/half_laps.hpp"

namespace winmp {
namespace {

// Coordinates, and links between paths, that may be held at a time.
constexpr double kMostCoordinates = 4e6;
constexpr double kMostLinks = 2e7;

// The second halves that start at one vertex, in a k-d tree. Bounds on a node's coordinates bound
// the value of all that a first half can make with them.
class Endings {
 public:
  Endings(const LapRules& rules, const HalfLaps& halves, std::span<const int> paths)
      : rules_(rules),
        halves_(halves),
        axes_(rules.axes().size()),
        paths_(paths.begin(), paths.end()),
        least_cost_(2 * paths.size() - 1),
        boxes_(least_cost_.size() * axes_) {
    build(root(), 0);
  }

  // Offers the laps that begin with a path of `firsts` and seem better than the best.
  void complete(const HalfLaps& firsts, int first, Turn& turn) const {
    descend(root(), least(root(), firsts, first, turn), firsts, first, turn);
  }

 private:
  struct Node {
    int index;
    Range paths;

    [[nodiscard]] int middle() const { return paths.first + paths.size() / 2; }
    [[nodiscard]] Node left() const { return {index + 1, {paths.first, middle()}}; }
    [[nodiscard]] Node right() const {
      return {index + 2 * (middle() - paths.first), {middle(), paths.last}};
    }
  };

  [[nodiscard]] Node root() const { return {0, {0, static_cast<int>(paths_.size())}}; }

  void build(Node node, std::size_t depth) {
    Ends<Sum>* const box = boxes_.data() + node.index * axes_;
    if (node.paths.size() == 1) {
      const int path = paths_[node.paths.first];
      least_cost_[node.index] = halves_.paths()[path].cost;
      for (std::size_t j = 0; j < axes_; ++j)
        box[j] = {halves_.point(path)[j], halves_.point(path)[j]};
      return;
    }
    const auto key = [&](int path) { return std::pair(halves_.point(path)[depth % axes_], path); };
    std::nth_element(paths_.begin() + node.paths.first, paths_.begin() + node.middle(),
                     paths_.begin() + node.paths.last,
                     [&](int a, int b) { return key(a) < key(b); });
    build(node.left(), depth + 1);
    build(node.right(), depth + 1);
    least_cost_[node.index] =
        std::min(least_cost_[node.left().index], least_cost_[node.right().index]);
    for (std::size_t j = 0; j < axes_; ++j) {
      const Ends<Sum> a = boxes_[node.left().index * axes_ + j];
      const Ends<Sum> b = boxes_[node.right().index * axes_ + j];
      box[j] = {std::min(a.low, b.low), std::max(a.high, b.high)};
    }
  }

  double least(Node node, const HalfLaps& firsts, int first, Turn& turn) const {
    turn.work -= rules_.work();
    return firsts.paths()[first].cost + least_cost_[node.index] +
           rules_.least(firsts.point(first), {boxes_.data() + node.index * axes_, axes_});
  }

  void descend(Node node, double bound, const HalfLaps& firsts, int first, Turn& turn) const {
    if (!(bound < turn.to_beat()) || turn.work <= 0 || (node.paths.size() > 500 && turn.over()))
      return;
    if (node.paths.size() == 1) {
      Cycle lap = firsts.choices(first);
      std::reverse(lap.begin(), lap.end());
      for (const int c : halves_.choices(paths_[node.paths.first])) lap.push_back(c);
      turn.offer(lap);
      return;
    }
    std::pair<double, Node> near{least(node.left(), firsts, first, turn), node.left()};
    std::pair<double, Node> far{least(node.right(), firsts, first, turn), node.right()};
    if (far.first < near.first) std::swap(near, far);
    descend(near.second, near.first, firsts, first, turn);
    descend(far.second, far.first, firsts, first, turn);
  }

  const LapRules& rules_;
  const HalfLaps& halves_;
  std::size_t axes_;
  std::vector<int> paths_;
  std::vector<double> least_cost_;  // by node
  std::vector<Ends<Sum>> boxes_;    // by node and axis
};

Groups by_vertex(const HalfLaps& halves, int vertex_count) {
  std::vector<int> vertex;
  for (const HalfLaps::Path& path : halves.paths()) vertex.push_back(path.vertex);
  return group_by(vertex, vertex_count);
}

void meet(const LapRules& rules, const HalfLaps& firsts, const HalfLaps& seconds, int vertex_count,
          Turn& turn) {
  const Groups arriving = by_vertex(firsts, vertex_count);
  const Groups leaving = by_vertex(seconds, vertex_count);
  for (const int v : arriving.groups()) {
    if (arriving[v].empty() || leaving[v].empty()) continue;
    const Endings endings(rules, seconds, leaving[v]);
    for (const int first : arriving[v]) {
      if (turn.over()) return;
      endings.complete(firsts, first, turn);
    }
  }
}

// Every lap passes each phase of the arena, so the vertices of the smallest will do.
std::vector<int> lap_roots(const Arena& arena, int length, Random& random) {
  const Components phases = cyclic_classes(graph_of(arena));
  if (length % phases.count != 0) return {};
  const Groups members = group_by(phases.of, phases.count);
  std::span<const int> smallest = members[0];
  for (const int phase : members.groups()) {
    if (members[phase].size() < smallest.size()) smallest = members[phase];
  }
  std::vector<int> roots(smallest.begin(), smallest.end());
  for (int i = static_cast<int>(roots.size()) - 1; i > 0; --i)
    std::swap(roots[i], roots[random.below(i + 1)]);
  return roots;
}

}  // namespace

void search_laps(const Arena& arena, const LapRules& rules, Turn& turn) {
  const int length = rules.length();
  const auto axes = static_cast<double>(rules.axes().size());
  if (length < 2 || axes == 0 || axes * length * arena.vertex_count() > kMostCoordinates) return;
  const double branching = 1.0 * arena.choice_count() / arena.vertex_count();
  const double widest = std::min(kMostCoordinates / (axes + 1) / branching, kMostLinks / length);
  const Heading forwards(arena, false);
  const Heading backwards(arena, true);
  std::vector<int> roots = lap_roots(arena, length, turn.random);
  for (int width = 16; !roots.empty() && width <= 4 * widest; width *= 4) {
    const int allowed = static_cast<int>(std::clamp<double>(widest, 1, width));
    for (const int root : std::exchange(roots, {})) {
      if (turn.over()) return;
      const HalfLaps firsts(rules, forwards, root, length / 2, allowed, turn);
      if (firsts.paths().empty() && firsts.complete()) continue;
      const HalfLaps seconds(rules, backwards, root, length - length / 2, allowed, turn);
      meet(rules, firsts, seconds, arena.vertex_count(), turn);
      if (!firsts.complete() || !seconds.complete()) roots.push_back(root);
    }
  }
}

}  // namespace winmp
