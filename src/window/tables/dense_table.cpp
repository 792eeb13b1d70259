// Tables whose cells are consecutive numbers, so that a step is a shift.
#include <cmath>
#include <limits>

#include "window/polling.hpp"
#include "window/tables/table.hpp"

namespace winmp {
namespace {

constexpr double kWidest = 4e6;

// An axis whose step is (slope × another's step + intercept) / divisor for every outcome.
struct Follower {
  int leader = -1;
  Sum slope = 0;
  Sum intercept = 0;
  Sum divisor = 1;
};

Follower find_leader(const std::vector<Lattice::Axis>& axes, const std::vector<int>& leaders,
                     int j) {
  const std::vector<Sum>& own = axes[j].step;
  if (axes[j].largest_step > 1'000'000'000'000) return {};
  for (const int i : leaders) {
    const std::vector<Sum>& other = axes[i].step;
    const auto [least, most] = std::minmax_element(other.begin(), other.end());
    if (*most == 0) continue;
    const Sum at_zero = own[least - other.begin()];
    const Follower line{i, own[most - other.begin()] - at_zero, at_zero * *most, *most};
    if (std::equal(own.begin(), own.end(), other.begin(), [&](Sum y, Sum x) {
          return y * line.divisor == line.slope * x + line.intercept;
        })) {
      return line;
    }
  }
  return {};
}

// Only the cells between a constant run of e at the bottom and one at the top need to be kept.
void trim(Table& table, int largest_shift, bool keep_all) {
  const std::vector<double>& e = table.value;
  int bottom = 0;
  int top = static_cast<int>(e.size()) - 1;
  while (!keep_all && top > 0 && e[top - 1] == e.back()) --top;
  while (!keep_all && bottom < top && e[bottom + 1] == e.front()) ++bottom;
  for (int t = 0; t <= table.window; ++t) {
    table.low.push_back(std::max(0, bottom - (table.window - t) * largest_shift));
    table.high.push_back(std::min(t * largest_shift, top));
  }
  table.value = std::vector<double>(e.begin() + bottom, e.begin() + top + 1);
}

}  // namespace

// For sums of one length. The coordinates that no other one determines are the digits of one
// number.
std::optional<Table> dense_table(const Arena& arena, const Lattice& lattice,
                                 const TableOptions& options) {
  const std::vector<Lattice::Axis>& axes = lattice.axes();
  const int window = lattice.window();
  std::vector<int> leaders;
  std::vector<Follower> followers;
  double numbers = 1;
  for (int j = 0; j < std::ssize(axes); ++j) {
    if (!axes[j].adds || axes[j].first > 0) return {};
    followers.push_back(find_leader(axes, leaders, j));
    if (followers.back().leader >= 0) continue;
    leaders.push_back(j);
    numbers *= static_cast<double>(axes[j].largest_step) * window + 1;
    if (numbers > std::min(kWidest, options.most_cells)) return {};
  }
  const auto radix = [&](int j) { return static_cast<int>(axes[j].largest_step) * window + 1; };

  Table table{.window = window, .vertex_count = arena.vertex_count()};
  for (const int o : Range{0, arena.outcome_count()}) {
    int shift = 0;
    for (const int j : leaders) shift = shift * radix(j) + static_cast<int>(axes[j].step[o]);
    table.shift.push_back(shift);
  }
  const int largest_shift = *std::max_element(table.shift.begin(), table.shift.end());

  std::vector<Sum> point(axes.size());
  for (int number = 0; number <= largest_shift * window; ++number) {
    int rest = number;
    for (auto j = leaders.rbegin(); j != leaders.rend(); rest /= radix(*j++))
      point[*j] = rest % radix(*j);
    for (int j = 0; j < std::ssize(axes); ++j) {
      if (const Follower& line = followers[j]; line.leader >= 0) {
        point[j] = (line.slope * point[line.leader] + line.intercept * window) / line.divisor;
      }
      if (options.keep_means) table.means.push_back(lattice.reading(j, point[j]).nearest);
    }
    poll_after(lattice.work());
    const double value = lattice.value(point);
    table.value.push_back(std::isfinite(value) ? value : std::numeric_limits<double>::infinity());
  }
  trim(table, largest_shift, options.keep_means);
  if (table.cells() > options.most_cells || table.bytes() > options.most_bytes) return {};
  return table;
}

}  // namespace winmp
