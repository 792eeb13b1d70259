// The gradient pass over a dense table.
//
// Rows of V span all numbers and start out as e, so decided cells need no computing. Rows of F have
// zeros on both sides, and mass that becomes decided is dropped: it would add the same to the
// derivative of every move of a pair.
#include <array>
#include <cstdint>
#include <numeric>

#include "window/gradient/kernel.hpp"
#include "window/gradient/table_gradient.hpp"

namespace winmp {
namespace {

struct Wiring {
  std::vector<kernel::Block> blocks;
  std::vector<kernel::Source> sources;

  // Adds blocks for `pairs`. `list(m)` appends the sources of memory state m.
  template <class List>
  void add(Range pairs, int move_stride, List list) {
    for (int m = 0; m < pairs.size(); m += kernel::kMostRows) {
      const int first = static_cast<int>(sources.size());
      list(m);
      blocks.push_back({pairs.first + m,
                        std::min(kernel::kMostRows, pairs.size() - m),
                        move_stride,
                        {first, static_cast<int>(sources.size())}});
    }
  }
};

template <class T>
class DenseGradient final : public TableGradient {
 public:
  DenseGradient(const Arena& arena, const PairGraph& graph, const Table& table, double layer_bytes)
      : graph_(graph),
        table_(table),
        pad_(round_up(*std::max_element(table.shift.begin(), table.shift.end())) + kLanes) {
    wire(arena);
    std::vector<double> sizes;
    for (const int t : Range{0, table.window}) {
      sizes.push_back(static_cast<double>(pad_) +
                      static_cast<double>(graph.size()) * static_cast<double>(stride(t)));
      work_ += static_cast<double>(graph.target.size()) * (0.8 * vectors(t) + 2);
    }
    schedule_ = {sizes, layer_bytes / sizeof(T)};
    const auto [least, most] = std::minmax_element(table.value.begin(), table.value.end());
    base_ = *least;
    scale_ = *most > *least ? *most - *least : 1;
    for (const int s : Range{0, round_up(table.high.back() + 1) + pad_}) {
      const int cell = std::clamp(s, table.low.back(), table.high.back()) - table.low.back();
      final_row_.push_back(static_cast<T>((table.value[cell] - base_) / scale_));
    }
  }

  [[nodiscard]] double work() const override { return work_; }
  [[nodiscard]] double bytes() const override {
    return sizeof(T) *
           (schedule_.entries() + 2.0 * graph_.size() * static_cast<double>(final_row_.size()) +
            (kLanes + 4.0) * static_cast<double>(graph_.target.size()));
  }

  void add_to(const GradientData& data) override {
    const std::size_t moves = graph_.target.size();
    const std::size_t row = final_row_.size();
    if (storage_.empty()) allocate();
    for (std::size_t e = 0; e < moves; ++e)
      weight_[e] = static_cast<T>(data.probability[e]) + kernel::kFloor<T>;
    std::fill_n(partial_, moves * kLanes, 0);
    for (const int pair : graph_.nodes()) {
      mass(0)[pair * stride(0)] = static_cast<T>(data.pi[pair] + kernel::kFloor<T>);
      for (T* const layer : future_) std::copy_n(final_row_.data(), row, layer + pair * row);
    }
    schedule_.run([&](int t) { forward(t); }, [&](int t) { backward(t); });
    for (const int pair : graph_.nodes())
      data.value[pair] += base_ + scale_ * future_[0][pair * row];
    for (std::size_t e = 0; e < moves; ++e) {
      data.gradient[e] +=
          scale_ * std::accumulate(partial_ + e * kLanes, partial_ + (e + 1) * kLanes, T{0});
    }
  }

 private:
  static constexpr int kLanes = kernel::kVectorBytes / sizeof(T);
  static int round_up(int cells) { return (cells + kLanes - 1) / kLanes * kLanes; }

  [[nodiscard]] int begin(int t) const { return table_.low[t] / kLanes * kLanes; }
  [[nodiscard]] int vectors(int t) const {
    return (round_up(table_.high[t] + 1) - begin(t)) / kLanes;
  }
  [[nodiscard]] std::ptrdiff_t stride(int t) const { return vectors(t) * kLanes + pad_; }
  T* mass(int t) { return mass_ + schedule_.offset(t) + pad_; }

  void wire(const Arena& arena) {
    const Groups into = group_by(arena.target, arena.vertex_count());
    const std::vector<int> source = row_of_entries(graph_of(arena).first_edge);
    for (const int v : arena.vertices()) {
      const Range pairs = graph_.pairs(v);
      backwards_.add(pairs, graph_.edges(pairs.first).size(), [&](int m) {
        for (const int e : graph_.edges(pairs.first + m)) {
          backwards_.sources.push_back({graph_.target[e], table_.shift[graph_.outcome[e]], e});
        }
      });
      forwards_.add(pairs, 1, [&](int m) {
        for (const int o : into[v]) {
          for (const int from : graph_.pairs(source[o])) {
            forwards_.sources.push_back({from, -table_.shift[o], graph_.move(from, o, m)});
          }
        }
      });
    }
  }

  void allocate() {
    const std::size_t moves = graph_.target.size();
    const std::size_t layer = graph_.size() * final_row_.size();
    weight_.resize(moves);
    storage_.resize(kLanes + moves * kLanes + 2 * layer +
                    static_cast<std::size_t>(schedule_.entries()));
    const std::size_t misaligned =
        reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(T) % kLanes;
    partial_ = storage_.data() + kLanes - misaligned;
    future_ = {partial_ + moves * kLanes, partial_ + moves * kLanes + layer};
    mass_ = future_[1] + layer;
  }

  void forward(int t) {
    if (schedule_.reuses_space()) std::fill_n(mass(t) - pad_, pad_ + graph_.size() * stride(t), 0);
    kernel::run<T>({forwards_.blocks, forwards_.sources.data(), weight_.data(), vectors(t),
                    mass(t - 1) + begin(t) - begin(t - 1), stride(t - 1), mass(t), stride(t)});
  }

  void backward(int t) {
    const std::ptrdiff_t row = std::ssize(final_row_);
    kernel::run<T>({backwards_.blocks, backwards_.sources.data(), weight_.data(), vectors(t),
                    future_[(t + 1) % 2] + begin(t), row, future_[t % 2] + begin(t), row, mass(t),
                    stride(t), partial_});
  }

  const PairGraph& graph_;
  const Table& table_;
  int pad_;
  Wiring forwards_;
  Wiring backwards_;
  LayerSchedule schedule_;
  double work_ = 0;
  double base_ = 0;  // The pass works on (e - base_) / scale_, from 0 to 1.
  double scale_ = 1;
  std::vector<T> final_row_;
  std::vector<T> weight_;
  std::vector<T> storage_;
  T* partial_ = nullptr;
  std::array<T*, 2> future_{};
  T* mass_ = nullptr;
};

}  // namespace

std::unique_ptr<TableGradient> dense_gradient(const Arena& arena, const PairGraph& graph,
                                              const Table& table, Precision precision,
                                              double layer_bytes) {
  if (precision == Precision::kSingle)
    return std::make_unique<DenseGradient<float>>(arena, graph, table, layer_bytes);
  return std::make_unique<DenseGradient<double>>(arena, graph, table, layer_bytes);
}

}  // namespace winmp
