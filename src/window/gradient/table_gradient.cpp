#include "window/gradient/table_gradient.hpp"

#include <cmath>
#include <numeric>

namespace winmp {

LayerSchedule::LayerSchedule(const std::vector<double>& sizes, double most_entries) {
  const int window = static_cast<int>(sizes.size());
  if (std::accumulate(sizes.begin(), sizes.end(), 0.0) > most_entries) {
    interval_ = static_cast<int>(std::sqrt(window));
  }
  const double largest = *std::max_element(sizes.begin(), sizes.end());
  entries_ = (interval_ - 1) * largest;
  for (const int t : Range{0, window}) {
    offsets_.push_back(t % interval_ == 0 ? entries_ : (t % interval_ - 1) * largest);
    if (t % interval_ == 0) entries_ += sizes[t];
  }
}

}  // namespace winmp
