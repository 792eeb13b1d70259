// The gradient over a sparse table. A cell has one entry for each memory state.
#include "window/gradient/table_gradient.hpp"

namespace winmp {
namespace {

class SparseGradient final : public TableGradient {
 public:
  explicit SparseGradient(const GradientTable& own)
      : arena_(own.arena), graph_(own.graph), table_(own.table), value_(own.value) {
    for (const int v : arena_.vertices())
      depth_ = std::max<std::size_t>(depth_, graph_.pairs(v).size());
    const auto depth = static_cast<double>(depth_);
    std::vector<double> sizes;
    for (const int t : Range{0, table_.window}) {
      sizes.push_back(depth * static_cast<double>(table_.layer_size(t)));
      widest_ = std::max(widest_, sizes.back());
      for (const int v : arena_.vertices())
        work_ += depth * depth * (2.0 * table_.width(t, v) + 8) * arena_.edges(v).size();
    }
    schedule_ = {sizes, own.layer_bytes / sizeof(double)};
  }

  [[nodiscard]] double work() const override { return work_; }
  [[nodiscard]] double bytes() const override {
    return sizeof(double) * (schedule_.entries() + 2 * widest_);
  }

  void add_to(const GradientData& data) override {
    mass_.resize(static_cast<std::size_t>(schedule_.entries()));
    for (const int v : arena_.vertices()) {
      for (const int pair : graph_.pairs(v))
        mass_[schedule_.offset(0) + row(0, v, pair)] = data.pi[pair];
    }
    schedule_.run([&](int t) { forward(t, data); }, [&](int t) { backward(t, data); });
    for (const int v : arena_.vertices()) {
      for (const int pair : graph_.pairs(v)) data.value[pair] += future_[row(0, v, pair)];
    }
  }

 private:
  [[nodiscard]] std::size_t row(int t, int v, int pair) const {
    return table_.row(t, v) * depth_ +
           static_cast<std::size_t>(pair - graph_.first_pair[v]) * table_.width(t, v);
  }

  void forward(int t, const GradientData& data) {
    double* const layer = mass_.data() + schedule_.offset(t);
    std::fill_n(layer, table_.layer_size(t) * depth_, 0);
    for (const int v : arena_.vertices()) {
      for (const int pair : graph_.pairs(v)) {
        const double* const from = mass_.data() + schedule_.offset(t - 1) + row(t - 1, v, pair);
        for (const int e : graph_.edges(pair)) {
          const int o = graph_.outcome[e];
          double* const to = layer + row(t, arena_.target[o], graph_.target[e]);
          table_.for_each_step(
              t - 1, v, o, [&, p = data.probability[e]](int i, int j) { to[j] += p * from[i]; });
        }
      }
    }
  }

  void backward(int t, const GradientData& data) {
    future_.swap(later_);
    future_.assign(table_.layer_size(t) * depth_, 0);
    for (const int v : arena_.vertices()) {
      for (const int pair : graph_.pairs(v)) {
        const double* const mass = mass_.data() + schedule_.offset(t) + row(t, v, pair);
        double* const own = future_.data() + row(t, v, pair);
        for (const int e : graph_.edges(pair)) {
          const int o = graph_.outcome[e];
          const double* const next =
              t + 1 == table_.window
                  ? value_.data()
                  : later_.data() + row(t + 1, arena_.target[o], graph_.target[e]);
          double derivative = 0;
          table_.for_each_step(t, v, o, [&, p = data.probability[e]](int i, int j) {
            derivative += mass[i] * next[j];
            own[i] += p * next[j];
          });
          data.gradient[e] += derivative;
        }
      }
    }
  }

  const Arena& arena_;
  const PairGraph& graph_;
  const Table& table_;
  std::vector<double> value_;
  std::size_t depth_ = 1;
  double widest_ = 0;
  double work_ = 0;
  LayerSchedule schedule_;
  std::vector<double> mass_;
  std::vector<double> future_;
  std::vector<double> later_;
};

}  // namespace

std::unique_ptr<TableGradient> sparse_gradient(const GradientTable& table) {
  return std::make_unique<SparseGradient>(table);
}

}  // namespace winmp
