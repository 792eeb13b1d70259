#include "window/tables/table.hpp"

namespace winmp {

double Table::cells() const {
  double count = 0;
  for (const int t : Range{0, window}) {
    count += dense() ? static_cast<double>(vertex_count) * width(t, 0)
                     : static_cast<double>(layer_size(t));
  }
  return count;
}

double Table::bytes() const {
  double widest = 0;
  auto own = static_cast<double>(8 * (value.size() + means.size()) + 4 * shift.size());
  for (const int t : Range{0, window}) {
    if (dense()) {
      widest = std::max(widest, static_cast<double>(vertex_count) * width(t, 0));
    } else {
      const Layer& layer = layers[t];
      widest = std::max(widest, static_cast<double>(layer_size(t)));
      own += static_cast<double>(4 * layer.next.size() +
                                 8 * (layer.first_cell.size() + layer.first_next.size()));
    }
  }
  return own + 16 * widest;
}

std::optional<Table> make_table(const Arena& arena, const Lattice& lattice,
                                const TableOptions& options) {
  std::optional<Table> best = dense_table(arena, lattice, options);
  const double rows = 1.0 * arena.vertex_count() * lattice.window();
  const double branching = 1.0 * arena.outcome_count() / arena.vertex_count();
  // A few vectors a row are as cheap as it gets.
  if (best && (options.uniform || best->cells() <= (options.one_pass ? 40 : 400) * rows))
    return best;
  if (options.uniform) return sparse_table(arena, lattice, options);

  // One automaton for all vertices has more cells than their own, but is built only once.
  TableOptions shared = options;
  shared.uniform = true;
  if (options.one_pass) {
    // Numbering a cell costs as much as some hundreds of passes over it.
    const double work = best ? best->cells() * branching : 300 * rows * branching;
    shared.most_steps = std::min(options.most_steps, work / 300);
    if (best) shared.most_cells = best->cells() / 3;
    if (std::optional<Table> table = sparse_table(arena, lattice, shared)) best = std::move(table);
  }
  TableOptions own = options;
  // In a gradient step, a sparse cell costs about as much as a vector or two of dense ones.
  if (best) own.most_cells = std::min(best->cells() / (options.one_pass ? 1000 : 40), 2e6);
  if (own.most_cells >= rows) {
    if (std::optional<Table> table = sparse_table(arena, lattice, own)) return table;
  }
  if (best || arena.vertex_count() < 100) return best;
  shared.most_steps = std::min(options.most_steps, 1e6);
  return sparse_table(arena, lattice, shared);
}

}  // namespace winmp
