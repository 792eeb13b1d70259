#include "search/gradient/adam.hpp"

#include <cmath>

#include "model/vectors.hpp"
#include "search/tolerances.hpp"

namespace winmp {
namespace {

double scale_of(const std::vector<double>& gradient) {
  const double largest = as_vector(gradient).lpNorm<Eigen::Infinity>();
  return std::isnormal(largest) ? std::ldexp(1.0, -std::ilogb(largest)) : 1;
}

}  // namespace

Adam::Adam(const AdamOptions& options, const std::vector<double>& first_gradient)
    : options_(options),
      scale_(scale_of(first_gradient)),
      epsilon_(tolerance::kAdamEpsilon * (scale_ * as_vector(first_gradient)).norm() +
               tolerance::kLeastDivisor),
      mean_(first_gradient.size()),
      square_(first_gradient.size()) {}

void Adam::step(std::vector<double>& point, const std::vector<double>& gradient) {
  const double decay = options_.square_decay;
  mean_bias_ *= 0.9;
  square_bias_ *= decay;
  const double pace = options_.rate * std::sqrt(1 - square_bias_) / (1 - mean_bias_);
  const auto slope = scale_ * as_vector(gradient).array() + tolerance::kLeastSlope;
  auto mean = as_vector(mean_).array();
  auto square = as_vector(square_).array();
  mean = 0.9 * mean + 0.1 * slope;
  square = decay * square + (1 - decay) * slope * slope;
  as_vector(point).array() -= pace * mean / (square.sqrt() + epsilon_);
}

}  // namespace winmp
