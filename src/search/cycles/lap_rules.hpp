// How a lap as long as the window is judged without any table: by its coordinates alone.
#pragma once

#include <span>
#include <vector>

#include "window/terms/lattice.hpp"

namespace winmp {

// The axes are those of Eval's joint term and of each `always`, side by side. A shorter reading is
// taken at the lap's end only, which is a guide and no more.
class LapRules {
 public:
  struct Axis {
    const Lattice::Axis* own;
    int first;    // The first step of the lap that counts.
    Trend trend;  // Of the cost.

    [[nodiscard]] Sum join(Sum a, Sum b) const {
      return std::min(own->join(a, b), own->saturation);
    }
    [[nodiscard]] Sum step(int t, int choice) const { return t < first ? 0 : own->step[choice]; }
  };

  // For a region without chance, and a problem without a decomposition.
  LapRules(const Problem& problem, const Region& region);
  LapRules(const LapRules&) = delete;
  LapRules& operator=(const LapRules&) = delete;

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  // What a choice adds to the value of a lap.
  [[nodiscard]] double cost(int choice) const { return costs_.step_cost[choice] / length_; }

  // A lower bound on the rest of the value, for a lap whose coordinates are `point` joined with
  // some in `rest`. It is exact for single ones, and infinite if an `always` must break.
  [[nodiscard]] double least(std::span<const Sum> point, std::span<const Ends<Sum>> rest) const;
  [[nodiscard]] double work() const { return work_; }  // Of that, roughly in nanoseconds.

 private:
  StepCosts costs_;
  std::vector<Lattice> lattices_;
  std::size_t eval_lattices_ = 0;  // They come first.
  std::vector<Axis> axes_;
  int length_ = 1;
  double work_ = 0;
};

}  // namespace winmp
