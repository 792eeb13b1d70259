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
  std::optional<Table> dense = dense_table(arena, lattice, options);
  if (!dense) return sparse_table(arena, lattice, options);
  // A sparse cell costs about as much as a vector or two of dense ones, and far more to number.
  const double cells = dense->cells();
  if (cells <= 400.0 * arena.vertex_count() * lattice.window()) return dense;
  TableOptions thrifty = options;
  thrifty.most_cells = std::min(cells / 40, 2e6);
  std::optional<Table> sparse = sparse_table(arena, lattice, thrifty);
  return sparse ? std::move(sparse) : std::move(dense);
}

}  // namespace winmp
