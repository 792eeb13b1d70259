// The inner loop of a gradient step: one layer of a dense table, vectorised along the sums.
//
// It adds in the same order whatever the instruction set, and so gives the same bits.
#pragma once

#include <cstddef>
#include <span>

#include "model/mdp.hpp"

namespace winmp::kernel {

inline constexpr int kVectorBytes = 32;
inline constexpr int kMostRows = 5;

// Keeps products of probabilities normal numbers: subnormal ones are very slow.
template <class T>
inline constexpr T kFloor = static_cast<T>(sizeof(T) == 4 ? 1e-18 : 1e-150);

// A row of the input layer, read `shift` cells further on, and the move that weighs it.
struct Source {
  int pair;
  int shift;
  int move;
};

// Output rows that share their sources. Each row's moves are `move_stride` after the row before.
struct Block {
  int first_pair;
  int rows;
  int move_stride;
  Range sources;
};

// out[pair][s] = Σ weight[move] × in[source][s + shift]. If `gradient` is set, also
// gradient[move] += Σ mass[pair][s] × in[source][s + shift], as a vector of partial sums.
template <class T>
struct Layer {
  std::span<const Block> blocks;
  const Source* sources = nullptr;
  const T* weight = nullptr;
  int vectors = 0;  // The length of an output row.
  const T* in = nullptr;
  std::ptrdiff_t in_stride = 0;
  T* out = nullptr;
  std::ptrdiff_t out_stride = 0;
  const T* mass = nullptr;
  std::ptrdiff_t mass_stride = 0;
  T* gradient = nullptr;
};

template <class T>
void run(const Layer<T>& layer);

}  // namespace winmp::kernel
