// The gradient over a dense table.
//
// Rows of V span all numbers and start out as e, so decided cells need no computing. Rows of F have
// zeros on both sides, and mass that becomes decided is dropped: it would add the same to the
// derivative of every move of a pair.
#include <array>
#include <cstdint>

#include "window/gradient/table_gradient.hpp"
#include "window/gradient/wiring.hpp"

namespace winmp {
namespace {

// Of all the layers of F in one strip: a share of a second-level cache.
constexpr double kStripBytes = 2e5;

template <class T>
class DenseGradient final : public TableGradient {
 public:
  DenseGradient(const GradientTable& own, int vector_bytes)
      : graph_(own.graph),
        table_(own.table),
        vector_bytes_(vector_bytes),
        pad_(round_up(*std::max_element(table_.shift.begin(), table_.shift.end()))),
        mass_stride_(widest_row() + pad_),
        future_stride_(round_up(table_.high.back() + 1) + pad_),
        wiring_(own.arena, graph_, table_.shift, mass_stride_, future_stride_,
                std::max(1.0, kStripBytes / sizeof(T) / table_.window /
                                  static_cast<double>(mass_stride_))),
        schedule_(std::vector<double>(table_.window, static_cast<double>(layer_size())),
                  own.layer_bytes / sizeof(T)) {
    const auto [least, most] = std::minmax_element(own.value.begin(), own.value.end());
    base_ = *least;
    scale_ = *most > *least ? *most - *least : 1;
    for (int s = 0; s < future_stride_; ++s) {
      const int cell = std::clamp(s, table_.low.back(), table_.high.back()) - table_.low.back();
      final_row_.push_back(static_cast<T>((own.value[cell] - base_) / scale_));
    }
  }

  [[nodiscard]] double work() const override {
    double each = 0;
    for (const int t : Range{0, table_.window}) each += 0.1 * cells(t) + 2;
    return each * static_cast<double>(graph_.target.size());
  }
  [[nodiscard]] double bytes() const override {
    return sizeof(T) * (schedule_.entries() + 2.0 * static_cast<double>(future_size())) +
           (kernel::kVectorBytes + 40.0) * static_cast<double>(slots(wiring_.backwards()));
  }

  void add_to(const GradientData& data) override {
    if (storage_.empty()) allocate();
    T* weight = weight_.data();
    for (const std::vector<Wiring::Bundle>* bundles : {&wiring_.forwards(), &wiring_.backwards()}) {
      for (const Wiring::Bundle& bundle : *bundles) {
        for (const int e : bundle.move)
          *weight++ = static_cast<T>(data.probability[e]) + kernel::kFloor<T>;
      }
    }
    for (const int strip : wiring_.strips()) run_strip(strip, data);
    T* partial = partial_;
    for (const Wiring::Bundle& bundle : wiring_.backwards()) {
      for (const int e : bundle.move) {
        data.gradient[e] += scale_ * take_total(partial);
        partial += kLanes;
      }
    }
  }

 private:
  static constexpr int kLanes = kernel::kVectorBytes / sizeof(T);
  static int round_up(int cells) { return (cells + kLanes - 1) / kLanes * kLanes; }

  static std::size_t slots(const std::vector<Wiring::Bundle>& bundles) {
    std::size_t count = 0;
    for (const Wiring::Bundle& bundle : bundles) count += bundle.move.size();
    return count;
  }

  // Adds up partial sums, and sets them to 0.
  static T take_total(T* lanes) {
    using Quarter __attribute__((vector_size(kernel::kVectorBytes / 4), may_alias)) = T;
    auto* const quarters = reinterpret_cast<Quarter*>(lanes);
    const Quarter sums = (quarters[0] + quarters[1]) + (quarters[2] + quarters[3]);
    for (int i = 0; i < 4; ++i) quarters[i] = Quarter{};
    T total = sums[0];
    for (int i = 1; i < kLanes / 4; ++i) total += sums[i];
    return total;
  }

  [[nodiscard]] int begin(int t) const { return table_.low[t] / kLanes * kLanes; }
  [[nodiscard]] int cells(int t) const { return table_.high[t] + 1 - begin(t); }
  [[nodiscard]] int widest_row() const {
    int widest = 0;
    for (const int t : Range{0, table_.window}) widest = std::max(widest, round_up(cells(t)));
    return widest;
  }
  [[nodiscard]] std::size_t layer_size() const { return pad_ + wiring_.most_rows() * mass_stride_; }
  [[nodiscard]] std::size_t future_size() const { return wiring_.most_rows() * future_stride_; }

  // Layer t of F and of V, for a strip that starts in `phase` there, from cell `first` on.
  kernel::Rows<T> mass(int t, int phase, int first) {
    return {mass_ + schedule_.offset(t),
            pad_ + first - begin(t) - wiring_.first_row(phase) * mass_stride_, mass_stride_};
  }
  kernel::Rows<T> future(int t, int phase, int first) {
    return {future_[t % 2], first - wiring_.first_row(phase) * future_stride_, future_stride_};
  }

  void allocate() {
    const std::size_t partials = slots(wiring_.backwards()) * kLanes;
    weight_.resize(slots(wiring_.backwards()) + slots(wiring_.forwards()));
    storage_.resize(kLanes + partials + 2 * future_size() +
                    static_cast<std::size_t>(schedule_.entries()));
    const std::size_t misaligned =
        reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(T) % kLanes;
    partial_ = storage_.data() + kLanes - misaligned;
    future_ = {partial_ + partials, partial_ + partials + future_size()};
    mass_ = future_[1] + future_size();
    for (T* const layer : future_) fill_with_final_rows(layer);
  }

  void fill_with_final_rows(T* layer) const {
    for (const int i : Range{0, wiring_.most_rows()})
      std::copy(final_row_.begin(), final_row_.end(), layer + i * future_stride_);
  }

  void run_strip(int strip, const GradientData& data) {
    fill_with_final_rows(future_[table_.window % 2]);
    // Cells that are decided at the bottom were open in earlier layers, which overwrote them.
    if (table_.low.back() > 0) fill_with_final_rows(future_[1 - table_.window % 2]);
    const std::span<const int> starts = wiring_.pairs(wiring_.phases(strip, 0));
    T* const first = mass_ + schedule_.offset(0) + pad_;
    for (std::size_t i = 0; i < starts.size(); ++i)
      first[i * mass_stride_] = static_cast<T>(data.pi[starts[i]] + kernel::kFloor<T>);
    schedule_.run([&](int t) { forward(t, wiring_.phases(strip, t)); },
                  [&](int t) { backward(t, wiring_.phases(strip, t)); });
    for (std::size_t i = 0; i < starts.size(); ++i)
      data.value[starts[i]] += base_ + scale_ * future_[0][i * future_stride_];
  }

  void forward(int t, Range phases) {
    if (schedule_.reuses_space()) std::fill_n(mass_ + schedule_.offset(t), layer_size(), 0);
    const T* weight = weight_.data();
    for (const Wiring::Bundle& bundle : wiring_.forwards()) {
      kernel::run<T>({bundle.height, bundle.of(phases), bundle.sources.data(), weight, cells(t),
                      mass(t - 1, phases.first - 1, begin(t)), mass(t, phases.first, begin(t))},
                     vector_bytes_);
      weight += bundle.move.size();
    }
  }

  void backward(int t, Range phases) {
    const T* const weights = weight_.data() + slots(wiring_.forwards());
    std::size_t slot = 0;
    for (const Wiring::Bundle& bundle : wiring_.backwards()) {
      kernel::run<T>(
          {bundle.height, bundle.of(phases), bundle.sources.data(), weights + slot, cells(t),
           future(t + 1, phases.first + 1, begin(t)), future(t, phases.first, begin(t)),
           mass(t, phases.first, begin(t)), partial_ + slot * kLanes},
          vector_bytes_);
      slot += bundle.move.size();
    }
  }

  const PairGraph& graph_;
  const Table& table_;
  int vector_bytes_;
  int pad_;
  std::ptrdiff_t mass_stride_;
  std::ptrdiff_t future_stride_;
  Wiring wiring_;
  LayerSchedule schedule_;
  double base_ = 0;  // It works on (e - base_) / scale_, from 0 to 1.
  double scale_ = 1;
  std::vector<T> final_row_;
  std::vector<T> weight_;  // by slot: forwards, and then backwards
  std::vector<T> storage_;
  T* partial_ = nullptr;
  std::array<T*, 2> future_{};
  T* mass_ = nullptr;
};

}  // namespace

std::unique_ptr<TableGradient> dense_gradient(const GradientTable& table, Precision precision,
                                              int vector_bytes) {
  if (precision == Precision::kSingle)
    return std::make_unique<DenseGradient<float>>(table, vector_bytes);
  return std::make_unique<DenseGradient<double>>(table, vector_bytes);
}

}  // namespace winmp
