// Tables that list just the representatives that occur at each vertex.
#include <cmath>
#include <cstring>
#include <limits>
#include <numeric>
#include <utility>

#include "model/groups.hpp"
#include "model/tuple_set.hpp"
#include "window/polling.hpp"
#include "window/tables/table.hpp"

namespace winmp {
namespace {

Sum bits_of(double value) {
  std::int64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

// Representatives derived from a term: coordinates, clamped where they saturate. Once the rest of
// the window cannot change the term, they are replaced by -1 and its value.
class LatticeRules {
 public:
  // Outcome o of the arena steps as outcome source[o] of the lattice.
  LatticeRules(const Arena& arena, const std::vector<int>& source, const Lattice& lattice,
               bool decide)
      : arena_(arena),
        source_(source),
        lattice_(lattice),
        size_(static_cast<int>(lattice.axes().size())),
        box_(size_) {
    const double entries = static_cast<double>(lattice.window()) * arena.outcome_count() * size_;
    if (decide && entries < 4e6) bound_the_rest();
  }

  [[nodiscard]] std::vector<Sum> empty() const { return std::vector<Sum>(std::max(size_, 2)); }
  [[nodiscard]] std::size_t work() const { return 2 * lattice_.work(); }

  void extend(std::span<Sum> key, int t, int outcome) const {
    if (key[0] >= 0) lattice_.extend(key, t, source_[outcome]);
  }

  // For a key of layer t at vertex v.
  void decide(std::span<Sum> key, int t, int v) {
    if (rest_.empty() || key[0] < 0) return;
    for (int j = 0; j < size_; ++j) {
      const Lattice::Axis& axis = lattice_.axes()[j];
      const auto [least, most] = rest_[index(t, v, j)];
      box_[j] = lattice_.readings(j, axis.join(key[j], least), axis.join(key[j], most));
    }
    const Enclosure term = lattice_.enclose(box_);
    if (!term.is_constant()) return;
    std::fill(key.begin(), key.end(), -1);
    key[1] = bits_of(term.range.low);
  }

  [[nodiscard]] double value(std::span<const Sum> key) const {
    if (key[0] >= 0) return lattice_.value(key);
    const auto bits = static_cast<std::int64_t>(key[1]);
    double decided = 0;
    std::memcpy(&decided, &bits, sizeof decided);
    return decided;
  }

  void append_means(std::span<const Sum> key, std::vector<double>& means) const {
    for (int j = 0; j < size_; ++j) means.push_back(lattice_.reading(j, key[j]).nearest);
  }

 private:
  [[nodiscard]] std::size_t index(int t, int v, int j) const {
    return (static_cast<std::size_t>(t) * arena_.vertex_count() + v) * size_ + j;
  }

  void bound_the_rest() {
    rest_.resize(index(lattice_.window() + 1, 0, 0));
    for (int t = lattice_.window() - 1; t > 0; --t) {
      for (const int v : arena_.vertices()) {
        for (int j = 0; j < size_; ++j) {
          const Lattice::Axis& axis = lattice_.axes()[j];
          Ends<Sum> range{axis.largest_step * lattice_.window(), 0};
          for (const int o : arena_.edges(v)) {
            const Sum step = axis.step_at(t, source_[o]);
            const auto [least, most] = rest_[index(t + 1, arena_.target[o], j)];
            range = {std::min(range.low, axis.join(step, least)),
                     std::max(range.high, axis.join(step, most))};
          }
          rest_[index(t, v, j)] = range;
        }
      }
      poll_after(std::size_t{5} * size_ * arena_.outcome_count());
    }
  }

  const Arena& arena_;
  const std::vector<int>& source_;
  const Lattice& lattice_;
  int size_;
  std::vector<Interval> box_;
  std::vector<Ends<Sum>> rest_;  // The least and most that the steps from t on can add.
};

struct CallersRules {
  const std::vector<int>& choice;  // by outcome of the arena: the MDP's
  const Decomposition& decomposition;

  [[nodiscard]] std::vector<Sum> empty() const { return decomposition.empty; }
  [[nodiscard]] static std::size_t work() { return 100; }
  void extend(std::span<Sum> key, int /*t*/, int outcome) const {
    decomposition.extend(key, choice[outcome]);
  }
  void decide(std::span<Sum> /*key*/, int /*t*/, int /*v*/) const {}
  [[nodiscard]] double value(std::span<const Sum> key) const { return decomposition.value(key); }
  void append_means(std::span<const Sum> /*key*/, std::vector<double>& /*means*/) const {}
};

// Merges cells with the same future, from the last layer back.
void merge_equivalent_cells(const Arena& arena, Table& table) {
  TupleSet<Sum> values(1);
  std::vector<int> merged;  // by cell of the later layer
  std::vector<double> distinct;
  for (const double value : table.value) {
    const Sum bits = bits_of(value);
    merged.push_back(values.insert({&bits, 1}));
    if (merged.back() == std::ssize(distinct)) distinct.push_back(value);
  }
  table.value = std::move(distinct);
  std::vector<std::size_t> later_row(arena.vertex_count(), 0);
  for (int t = table.window - 1; t >= 0; --t) {
    Table::Layer& old = table.layers[t];
    Table::Layer layer{.first_cell = {0}};
    std::vector<int> now;
    for (const int v : arena.vertices()) {
      const Range edges = arena.edges(v);
      TupleSet<int> futures(edges.size());
      std::vector<int> future(edges.size());
      for (const int cell : Range{0, table.width(t, v)}) {
        for (const int o : edges)
          future[o - edges.first] = merged[later_row[arena.target[o]] + table.next(t, o, cell)];
        now.push_back(futures.insert(future));
        poll_after(20 + 5 * future.size());
      }
      layer.first_cell.push_back(layer.first_cell.back() + futures.size());
      for (const int i : Range{0, edges.size()}) {
        layer.first_next.push_back(layer.next.size());
        for (const int cell : Range{0, futures.size()}) layer.next.push_back(futures[cell][i]);
      }
    }
    merged = std::move(now);
    later_row = std::move(old.first_cell);
    old = std::move(layer);
  }
}

// The representatives of one row of a layer. Each key is decided once, however often it is met.
struct KeyRow {
  explicit KeyRow(std::size_t length) : met(length), cells(length) {}

  TupleSet<Sum> met;
  std::vector<int> cell;  // by key met
  TupleSet<Sum> cells;
};

template <class Rules>
std::optional<Table> enumerate(const Arena& arena, Rules& rules, int window,
                               const TableOptions& options) {
  std::vector<Sum> key = rules.empty();
  const std::size_t length = key.size();
  // What a step or a new cell uses up: more than its bytes, so that a refusal comes quickly.
  const double step_cost = 48 + 8 * static_cast<double>(length);
  const double cell_cost = 192 + 32 * static_cast<double>(length);
  double spent = 64.0 * window * (arena.vertex_count() + arena.outcome_count());
  double cells = 0;
  double steps = 0;
  if (spent > options.most_bytes) return {};

  Table table{.window = window, .vertex_count = arena.vertex_count()};
  std::vector<KeyRow> rows(arena.vertex_count(), KeyRow(length));
  for (KeyRow& row : rows) row.cells.insert(key);
  for (int t = 0; t < window; ++t) {
    const bool last = t + 1 == window;
    std::vector<KeyRow> later(last ? 1 : arena.vertex_count(), KeyRow(length));
    Table::Layer layer{.first_cell = {0}};
    for (const int v : arena.vertices()) {
      const TupleSet<Sum>& own = rows[v].cells;
      layer.first_cell.push_back(layer.first_cell.back() + own.size());
      for (const int o : arena.edges(v)) {
        KeyRow& row = later[last ? 0 : arena.target[o]];
        const int before = row.cells.size();
        layer.first_next.push_back(layer.next.size());
        for (const int cell : Range{0, own.size()}) {
          std::copy_n(own[cell].begin(), length, key.begin());
          rules.extend(key, t, o);
          const int met = row.met.insert(key);
          if (met == std::ssize(row.cell)) {
            rules.decide(key, t + 1, arena.target[o]);
            row.cell.push_back(row.cells.insert(key));
            poll_after(rules.work());
          }
          layer.next.push_back(row.cell[met]);
          poll_after(50);
        }
        cells += row.cells.size() - before;
        steps += own.size();
        spent += step_cost * own.size() + cell_cost * (row.cells.size() - before);
        if (spent > options.most_bytes || cells > options.most_cells || steps > options.most_steps)
          return {};
      }
    }
    table.layers.push_back(std::move(layer));
    rows = std::move(later);
  }
  const TupleSet<Sum>& ends = rows[0].cells;
  for (const int cell : Range{0, ends.size()}) {
    const double value = rules.value(ends[cell]);
    table.value.push_back(std::isfinite(value) ? value : std::numeric_limits<double>::infinity());
    if (options.keep_means) rules.append_means(ends[cell], table.means);
    poll_after(rules.work());
  }
  if (!options.keep_means) merge_equivalent_cells(arena, table);
  return table;
}

// Numbers the representatives of all words over the letters of an arena's outcomes, and lets every
// vertex share them. `build` is given an arena with one vertex and a loop for each letter, and by
// letter an outcome that has it.
template <class Build>
std::optional<Table> uniform_table(const Arena& arena, const std::vector<int>& letter, int window,
                                   TableOptions options, Build build) {
  Arena loops;
  std::vector<int> example;
  for (const int o : Range{0, arena.outcome_count()}) {
    if (letter[o] < std::ssize(example)) continue;
    example.push_back(o);
    loops.add_outcome(0, 1);
    loops.end_choice();
  }
  loops.end_vertex();
  const double most_bytes = options.most_bytes;
  options.most_bytes -= 8.0 * window * (arena.vertex_count() + arena.outcome_count());
  options.most_cells /= arena.vertex_count();
  std::optional<Table> table = build(loops, example, options);
  if (!table) return {};
  table->vertex_count = arena.vertex_count();
  for (Table::Layer& layer : table->layers) {
    const std::size_t width = layer.first_cell[1];
    if (16.0 * static_cast<double>(width) * arena.vertex_count() > most_bytes) return {};
    layer.first_cell.resize(arena.vertex_count() + 1);
    for (std::size_t v = 0; v < layer.first_cell.size(); ++v) layer.first_cell[v] = v * width;
    layer.first_next.resize(letter.size());
    for (std::size_t o = 0; o < letter.size(); ++o) layer.first_next[o] = letter[o] * width;
    poll_after(4 * letter.size());
  }
  return table;
}

template <class Build>
std::optional<Table> own_table(const Arena& arena, const TableOptions& options, Build build) {
  std::vector<int> itself(arena.outcome_count());
  std::iota(itself.begin(), itself.end(), 0);
  return build(arena, itself, options);
}

}  // namespace

std::optional<Table> sparse_table(const Arena& arena, const Lattice& lattice,
                                  const TableOptions& options) {
  const auto build = [&](const Arena& own, const std::vector<int>& source,
                         const TableOptions& limits) {
    LatticeRules rules(own, source, lattice, !options.keep_means);
    return enumerate(own, rules, lattice.window(), limits);
  };
  if (!options.uniform) return own_table(arena, options, build);
  std::vector<int> letter = lattice.letters();
  letter.resize(arena.outcome_count());
  return uniform_table(arena, letter, lattice.window(), options, build);
}

std::optional<Table> whole_table(const Measure& measure, const Region& region,
                                 const TableOptions& options) {
  const Arena& arena = region.arena;
  if (measure.decomposition() == nullptr)
    return make_table(arena, Lattice(whole_term(measure, region), true), options);
  const std::vector<int> own_choice = row_of_entries(arena.first_outcome);
  const auto build = [&](const Arena& own, std::vector<int> choice, const TableOptions& limits) {
    for (int& c : choice) c = region.choice[own_choice[c]];
    CallersRules rules{choice, *measure.decomposition()};
    return enumerate(own, rules, measure.steps(), limits);
  };
  return options.uniform ? uniform_table(arena, own_choice, measure.steps(), options, build)
                         : own_table(arena, options, build);
}

}  // namespace winmp
