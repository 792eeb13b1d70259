// Eigen's view of the vectors of doubles that the rest of the core passes around.
#pragma once

#include <Eigen/Core>
#include <vector>

namespace winmp {

inline Eigen::Map<Eigen::VectorXd> as_vector(std::vector<double>& x) {
  return {x.data(), std::ssize(x)};
}
inline Eigen::Map<const Eigen::VectorXd> as_vector(const std::vector<double>& x) {
  return {x.data(), std::ssize(x)};
}

}  // namespace winmp
