// The inner loop of a gradient step: one layer of a dense table, vectorised along the sums.
//
// It adds in the same order whatever the instruction set, and so gives the same bits.
#pragma once

#include <cstddef>
#include <span>

namespace winmp::kernel {

// Rows are whole multiples of this. A processor with shorter vectors takes one part at a time.
inline constexpr int kVectorBytes = 64;
inline constexpr int kMostRows = 5;

// Keeps products of probabilities normal numbers: subnormal ones are very slow.
template <class T>
inline constexpr T kFloor = static_cast<T>(sizeof(T) == 4 ? 1e-18 : 1e-150);

// Consecutive output rows that share their sources. Places are offsets in cells.
struct Block {
  std::ptrdiff_t out;   // The place of the first row.
  std::ptrdiff_t mass;  // The same in the layer of masses.
  std::ptrdiff_t end;   // One past its last source. Its first is the end of the block before.
};

// Place p is cells[origin + p].
template <class T>
struct Rows {
  T* cells = nullptr;
  std::ptrdiff_t origin = 0;
  std::ptrdiff_t stride = 0;
};

// Each source has a slot for each row of its block, and for each cell s < `cells`
//   out[row][s] = Σ weight[slot] × in[source + s].
// If `gradient` is set, also gradient[slot] += Σ mass[row][s] × in[source + s], as a vector of
// partial sums. The masses past `cells` must be 0.
template <class T>
struct Layer {
  int height = 1;                           // The rows of each block, up to kMostRows.
  std::span<const Block> blocks;            // There is one more before them.
  const std::ptrdiff_t* sources = nullptr;  // Places in `in`.
  const T* weight = nullptr;
  int cells = 0;
  Rows<T> in;
  Rows<T> out;
  Rows<T> mass{};
  T* gradient = nullptr;
};

// The longest vectors that this processor has, in bytes: 16, 32 or 64.
int native_bytes();

template <class T>
void run(const Layer<T>& layer, int bytes = native_bytes());

}  // namespace winmp::kernel
