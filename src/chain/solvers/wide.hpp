// A double with an exponent of its own, for probabilities such as 1e-5000. Unlike long double it
// has no practical limit, and gives the same bits on every platform.
#pragma once

#include <algorithm>
#include <cmath>

namespace winmp {

// digits × 2^(256 × scale), where |digits| is 0 or within 2^±128.
class Wide {
 public:
  Wide(double value = 0) : Wide(value, 0) {}  // NOLINT(google-explicit-constructor)

  explicit operator double() const { return std::ldexp(digits_, 256 * std::clamp(scale_, -8, 8)); }

  friend Wide operator*(Wide a, Wide b) { return {a.digits_ * b.digits_, a.scale_ + b.scale_}; }
  friend Wide operator/(Wide a, Wide b) { return {a.digits_ / b.digits_, a.scale_ - b.scale_}; }
  friend Wide operator+(Wide a, Wide b) {
    if (a.scale_ < b.scale_) std::swap(a, b);
    if (a.scale_ - b.scale_ > 1) return a;
    return {a.digits_ + (a.scale_ == b.scale_ ? b.digits_ : b.digits_ * 0x1p-256), a.scale_};
  }
  Wide& operator+=(Wide other) { return *this = *this + other; }
  Wide& operator*=(Wide other) { return *this = *this * other; }

 private:
  static constexpr int kScaleOfZero = -(1 << 29);

  Wide(double digits, int scale) : digits_(digits), scale_(digits == 0 ? kScaleOfZero : scale) {
    for (; std::abs(digits_) >= 0x1p128 && std::isfinite(digits_); ++scale_) digits_ *= 0x1p-256;
    for (; std::abs(digits_) < 0x1p-128 && digits_ != 0; --scale_) digits_ *= 0x1p256;
  }

  double digits_;
  int scale_;
};

}  // namespace winmp
