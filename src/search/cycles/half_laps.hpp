// The paths that can begin or end a lap through one vertex, without those that another beats.
#pragma once

#include <span>
#include <vector>

#include "model/groups.hpp"
#include "search/cycles/best_cycle.hpp"
#include "search/cycles/lap_rules.hpp"

namespace winmp {

// The choices of an arena without chance, read forwards or backwards.
struct Heading {
  Heading(const Arena& arena, bool backwards);

  bool backwards;
  Groups from;          // by vertex: the choices that lead on from it
  std::vector<int> to;  // by choice
};

class HalfLaps {
 public:
  struct Path {
    int vertex;   // Where it has got to.
    double cost;  // The sum of LapRules::cost.
  };

  // Paths of so many steps from `root` that may still make a better lap. Keeps at most `width` of
  // each length. There are none if the turn ends first.
  HalfLaps(const LapRules& rules, const Heading& heading, int root, int steps, int width,
           Turn& turn);

  // Whether the width never mattered.
  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] const std::vector<Path>& paths() const { return paths_; }
  [[nodiscard]] std::span<const Sum> point(int path) const {
    return {points_.data() + path * axes_, axes_};
  }
  // From its far end to the root.
  [[nodiscard]] std::vector<int> choices(int path) const;

 private:
  struct Link {
    int parent;
    int choice;
  };

  [[nodiscard]] std::size_t place(int steps, int v) const {
    return static_cast<std::size_t>(steps) * heading_.from.groups().size() + v;
  }
  [[nodiscard]] int time_of(int step) const {
    return heading_.backwards ? rules_.length() - 1 - step : step;
  }
  void bound_the_rest(int root);
  void extend();
  [[nodiscard]] std::vector<int> undominated() const;
  void narrow(std::vector<int>& kept, int width);
  void keep(const std::vector<int>& kept);

  const LapRules& rules_;
  const Heading& heading_;
  Turn& turn_;
  std::size_t axes_;
  // By place(): what the way from there back to the root adds. The cost is infinite if there is
  // none.
  std::vector<double> rest_cost_;
  std::vector<Ends<Sum>> rest_;

  std::vector<Path> paths_;
  std::vector<Sum> points_;
  std::vector<std::vector<Link>> links_;  // by step, by path
  bool complete_ = true;
};

}  // namespace winmp
