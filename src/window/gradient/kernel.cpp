#include "window/gradient/kernel.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "model/side_by_side.hpp"

namespace winmp::kernel {
namespace {

template <class T>
constexpr std::ptrdiff_t kCells = kVectorBytes / sizeof(T);

constexpr int kWidest = 5;
constexpr int registers(int bytes) { return bytes == 64 ? 32 : 16; }
constexpr int widest(int bytes, int height) {
  return std::min(kWidest, (registers(bytes) - 2) / (height + 1));
}

// Height × Width of the processor's own vectors stay in registers while a block's sources pass.
// They are the same part of consecutive whole vectors, and so add to the same partial sums.
template <class T, int Bytes, bool Gradient, int Height, int Width>
struct Tile {
  using Vector __attribute__((vector_size(Bytes), aligned(alignof(T)), may_alias)) = T;
  using Lane = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;
  using Lanes __attribute__((vector_size(Bytes), aligned(alignof(T)), may_alias)) = Lane;
  static constexpr std::ptrdiff_t kStep = kCells<T>;
  static constexpr bool kHoldsMass = Gradient && (2 * Height + 1) * Width + 4 <= registers(Bytes);

  Vector sum[Height][Width];
  Vector held[Height][Width];
  const T* mass;
  std::ptrdiff_t mass_stride;

  template <bool First>
  [[gnu::always_inline]] void add(const T* from, const T* weight, T* partial) {
    Vector in[Width];
    for (int w = 0; w < Width; ++w) in[w] = *reinterpret_cast<const Vector*>(from + w * kStep);
#pragma GCC unroll 5
    for (int r = 0; r < Height; ++r) {
      for (int w = 0; w < Width; ++w)
        sum[r][w] = (First ? Vector{} + kFloor<T> : sum[r][w]) + weight[r] * in[w];
      if constexpr (Gradient) {
        Vector total = *reinterpret_cast<const Vector*>(partial + r * kStep);
        for (int w = 0; w < Width; ++w) {
          const T* const own = mass + r * mass_stride + w * kStep;
          total += in[w] * (kHoldsMass ? held[r][w] : *reinterpret_cast<const Vector*>(own));
        }
        *reinterpret_cast<Vector*>(partial + r * kStep) = total;
      }
    }
  }

  // The tile that starts at cell `at`, in each block. Every block has a source.
  [[gnu::always_inline]] static void sweep(const Layer<T>& layer, std::span<const Block> blocks,
                                           std::ptrdiff_t at) {
    static constexpr Lane kLane[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const Lanes lane = *reinterpret_cast<const Lanes*>(kLane);
    const auto cells_left = static_cast<Lane>(layer.cells - at - (Width - 1) * kStep);
    // Copies, so that the compiler knows that no store changes them.
    const Rows<T> in{layer.in.cells, layer.in.origin + at};
    const Rows<T> out{layer.out.cells, layer.out.origin + at, layer.out.stride};
    const Rows<T> mass{layer.mass.cells, layer.mass.origin + at, layer.mass.stride};
    const std::ptrdiff_t* const sources = layer.sources;
    std::ptrdiff_t source = blocks.data()[-1].end;
    const T* weight = layer.weight + source * Height;
    T* partial = Gradient ? layer.gradient + source * Height * kStep + at % kStep : nullptr;
    for (const Block& block : blocks) {
      Tile tile;
      tile.mass = Gradient ? mass.cells + (mass.origin + block.mass) : nullptr;
      tile.mass_stride = mass.stride;
      for (int r = 0; kHoldsMass && r < Height; ++r) {
        for (int w = 0; w < Width; ++w)
          tile.held[r][w] =
              *reinterpret_cast<const Vector*>(tile.mass + r * mass.stride + w * kStep);
      }
      const std::ptrdiff_t end = block.end;
      tile.add<true>(in.cells + (in.origin + sources[source]), weight, partial);
      while (weight += Height, partial += Gradient ? Height * kStep : 0, ++source != end)
        tile.add<false>(in.cells + (in.origin + sources[source]), weight, partial);
      T* row = out.cells + (out.origin + block.out);
      for (int r = 0; r < Height; ++r, row += out.stride) {
        for (int w = 0; w + 1 < Width; ++w)
          *reinterpret_cast<Vector*>(row + w * kStep) = tile.sum[r][w];
        auto* const last = reinterpret_cast<Vector*>(row + (Width - 1) * kStep);
        *last = lane < cells_left ? tile.sum[r][Width - 1] : Gradient ? *last : Vector{};
      }
    }
  }
};

template <class T>
using Sweep = void (*)(const Layer<T>&, std::span<const Block>, std::ptrdiff_t);

// Each shape of tile is a function of its own, which leaves it all the registers.
template <class T, bool Gradient, int Height, int Width>
struct Sweeps {
  static void portable(const Layer<T>& layer, std::span<const Block> blocks, std::ptrdiff_t at) {
    Tile<T, 16, Gradient, Height, Width>::sweep(layer, blocks, at);
  }
#if defined(__x86_64__)
  [[gnu::target("avx2")]] static void avx2(const Layer<T>& layer, std::span<const Block> blocks,
                                           std::ptrdiff_t at) {
    Tile<T, 32, Gradient, Height, Width>::sweep(layer, blocks, at);
  }
  [[gnu::target("avx512f")]] static void avx512(const Layer<T>& layer,
                                                std::span<const Block> blocks, std::ptrdiff_t at) {
    Tile<T, 64, Gradient, Height, Width>::sweep(layer, blocks, at);
  }
#endif
  // By bytes / 32.
  static constexpr std::array<Sweep<T>, 3> all() {
    std::array<Sweep<T>, 3> sweeps{};
    if constexpr (Width <= widest(16, Height)) sweeps[0] = portable;
#if defined(__x86_64__)
    if constexpr (Width <= widest(32, Height)) sweeps[1] = avx2;
    if constexpr (Width <= widest(64, Height)) sweeps[2] = avx512;
#endif
    return sweeps;
  }
};

template <class T, bool Gradient, int... Shapes>
constexpr auto sweeps_of(std::integer_sequence<int, Shapes...> /*shapes*/) {
  return std::array{Sweeps<T, Gradient, Shapes / kWidest + 1, Shapes % kWidest + 1>::all()...};
}

// By (height - 1) × kWidest + width - 1.
template <class T, bool Gradient>
constexpr auto kSweeps =
    sweeps_of<T, Gradient>(std::make_integer_sequence<int, kMostRows * kWidest>());

template <class T>
void run_blocks(const Layer<T>& layer, int bytes) {
  // Few enough that their rows stay in the cache from one sweep to the next.
  constexpr std::size_t kMostBlocks = 48;
  const auto& sweeps = layer.gradient != nullptr ? kSweeps<T, true> : kSweeps<T, false>;
  const int most = widest(bytes, layer.height);
  const int parts_end = std::min<int>(kCells<T>, layer.cells);
  for (std::size_t first = 0; first < layer.blocks.size(); first += kMostBlocks) {
    const auto blocks =
        layer.blocks.subspan(first, std::min(kMostBlocks, layer.blocks.size() - first));
    for (int part = 0; part < parts_end; part += bytes / static_cast<int>(sizeof(T))) {
      for (std::ptrdiff_t at = part; at < layer.cells;) {
        const auto left = static_cast<int>((layer.cells - at + kCells<T> - 1) / kCells<T>);
        const int width = left <= most ? left : std::min(most, (left + 1) / 2);
        sweeps[(layer.height - 1) * kWidest + width - 1][bytes / 32](layer, blocks, at);
        at += width * kCells<T>;
      }
    }
  }
}

}  // namespace

int native_bytes() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) return 64;
  if (__builtin_cpu_supports("avx2")) return 32;
#endif
  return 16;
}

template <class T>
void run(const Layer<T>& layer, int bytes) {
  // Blocks share neither rows nor moves, and so many take some milliseconds.
  constexpr std::size_t kBlocksForTwoThreads = 8192;
  if (layer.blocks.size() >= kBlocksForTwoThreads) {
    Layer<T> front = layer;
    Layer<T> back = layer;
    front.blocks = layer.blocks.first(layer.blocks.size() / 2);
    back.blocks = layer.blocks.subspan(front.blocks.size());
    return side_by_side([&] { run_blocks(front, bytes); }, [&] { run_blocks(back, bytes); });
  }
  run_blocks(layer, bytes);
}

template void run(const Layer<float>&, int);
template void run(const Layer<double>&, int);

}  // namespace winmp::kernel
