// Adam, after Kingma and Ba.
#pragma once

#include <vector>

namespace winmp {

struct AdamOptions {
  double rate;
  double square_decay;  // β₂
  bool stops_when_stalled;
};

class Adam {
 public:
  // The first gradient sets the unit of all others, since Eval has any scale.
  Adam(const AdamOptions& options, const std::vector<double>& first_gradient);

  void step(std::vector<double>& point, const std::vector<double>& gradient);

  [[nodiscard]] double epsilon() const { return epsilon_ / scale_; }

 private:
  AdamOptions options_;
  double scale_;  // A power of two that brings the first gradient near 1.
  double epsilon_;
  std::vector<double> mean_;
  std::vector<double> square_;
  double mean_bias_ = 1;
  double square_bias_ = 1;
};

}  // namespace winmp
