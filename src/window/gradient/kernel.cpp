#include "window/gradient/kernel.hpp"

#include <algorithm>
#include <cstring>

namespace winmp::kernel {
namespace {

// `Bytes` is the processor's own vector length. Shorter vectors go in pairs.
template <class T, int Bytes, bool Gradient>
struct Loops {
  using Vector __attribute__((vector_size(Bytes), aligned(alignof(T)), may_alias)) = T;
  static constexpr std::ptrdiff_t kLanes = Bytes / sizeof(T);
  static constexpr int kParts = kVectorBytes / Bytes;

  // Rows × Width vectors of output stay in registers while all the sources pass.
  template <int Rows, int Width>
  [[gnu::always_inline]] static void tile(const Layer<T>& layer, const Block& block,
                                          std::ptrdiff_t at) {
    Vector sum[Rows][Width];
    for (int r = 0; r < Rows; ++r) {
      for (int w = 0; w < Width; ++w) sum[r][w] = Vector{} + kFloor<T>;
    }
    const T* const mass =
        Gradient ? layer.mass + block.first_pair * layer.mass_stride + at : nullptr;
    for (int i = block.sources.first; i < block.sources.last; ++i) {
      const Source source = layer.sources[i];
      const T* const from = layer.in + source.pair * layer.in_stride + source.shift + at;
      Vector in[Width];
      for (int w = 0; w < Width; ++w) in[w] = *reinterpret_cast<const Vector*>(from + w * kLanes);
#pragma GCC unroll 5
      for (int r = 0; r < Rows; ++r) {
        const std::ptrdiff_t move = source.move + r * block.move_stride;
        const T weight = layer.weight[move];
        for (int w = 0; w < Width; ++w) sum[r][w] += weight * in[w];
        if constexpr (Gradient) {
          T* const partial = layer.gradient + move * kParts * kLanes;
          for (int part = 0; part < kParts; ++part) {
            Vector total = *reinterpret_cast<const Vector*>(partial + part * kLanes);
            for (int w = part; w < Width; w += kParts) {
              total += in[w] *
                       *reinterpret_cast<const Vector*>(mass + r * layer.mass_stride + w * kLanes);
            }
            *reinterpret_cast<Vector*>(partial + part * kLanes) = total;
          }
        }
      }
    }
    for (int r = 0; r < Rows; ++r) {
      T* const out = layer.out + (block.first_pair + r) * layer.out_stride + at;
      for (int w = 0; w < Width; ++w) *reinterpret_cast<Vector*>(out + w * kLanes) = sum[r][w];
    }
  }

  template <int Rows, int Vectors = std::clamp(10 / Rows / kParts, 1, 6 / kParts)>
  [[gnu::always_inline]] static void rows(const Layer<T>& layer, const Block& block, int done = 0) {
    for (; done + Vectors <= layer.vectors; done += Vectors) {
      tile<Rows, Vectors * kParts>(layer, block, done * kParts * kLanes);
    }
    if constexpr (Vectors > 1) {
      if (done < layer.vectors) rows<Rows, Vectors - 1>(layer, block, done);
    }
  }

  template <int Rows = 1>
  [[gnu::always_inline]] static void dispatch(const Layer<T>& layer, const Block& block) {
    if (block.rows == Rows) {
      rows<Rows>(layer, block);
    } else if constexpr (Rows < kMostRows) {
      dispatch<Rows + 1>(layer, block);
    }
  }

  // By value, so that the compiler knows that no store changes them.
  [[gnu::always_inline]] static void all(const Layer<T> layer) {
    for (const Block block : layer.blocks) dispatch(layer, block);
  }
};

#if defined(__x86_64__)
template <class T, bool Gradient>
[[gnu::target("avx2")]] void run_avx2(const Layer<T>& layer) {
  Loops<T, 32, Gradient>::all(layer);
}
#endif

template <class T, bool Gradient>
void run_best(const Layer<T>& layer) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return run_avx2<T, Gradient>(layer);
#endif
  Loops<T, 16, Gradient>::all(layer);
}

}  // namespace

template <class T>
void run(const Layer<T>& layer) {
  layer.gradient != nullptr ? run_best<T, true>(layer) : run_best<T, false>(layer);
}

template void run(const Layer<float>&);
template void run(const Layer<double>&);

}  // namespace winmp::kernel
