#include "search/bound/stationary.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/solver_status.hpp"
#include "model/stop.hpp"
#include "search/shared/quasi_newton.hpp"
#include "search/tolerances.hpp"

namespace winmp {
namespace {

// Relative to the gap. Each stage starts where the one before has ended.
constexpr double kFirstTemperature = 0.1;
constexpr double kCooling = 0.3;
constexpr int kStages = 6;
constexpr double kMostPassesPerStage = 300;
constexpr int kSettlingPasses = 20;
constexpr int kPassesPerCheck = 40;
constexpr std::size_t kMostSecants = 12;
constexpr double kMostSecantBytes = 2e8;

// L-BFGS on the smoothed relaxation.
class Ascent {
 public:
  Ascent(Relaxation& relaxation, std::vector<double>& best,
         const std::function<void(double)>& improved)
      : relaxation_(relaxation), best_(best), improved_(improved), prices_(best) {
    check();
  }

  void stage(double temperature, int passes) {
    QuasiNewton curvature(std::clamp<std::size_t>(
        static_cast<std::size_t>(kMostSecantBytes / 16) / prices_.size(), 1, kMostSecants));
    std::vector<double> gradient;
    std::vector<double> next_gradient;
    std::vector<double> next(prices_.size());
    double value = relaxation_.smoothed(prices_, temperature, gradient);
    for (int checked_at = passes; passes > 0;) {
      const Eigen::VectorXd direction = curvature.direction(as_vector(gradient), temperature);
      const double slope = direction.dot(as_vector(gradient));
      if (!(slope > tolerance::kSettledBound * temperature)) break;
      double length = 1;
      double next_value = 0;
      for (; passes > 0; length /= 3) {
        throw_if_stopped();
        --passes;
        as_vector(next) = as_vector(prices_) + length * direction;
        next_value = relaxation_.smoothed(next, temperature, next_gradient);
        if (next_value >= value + tolerance::kSufficientRise * length * slope) break;
      }
      if (!(next_value >= value)) break;
      curvature.record(length * direction, as_vector(gradient) - as_vector(next_gradient));
      prices_.swap(next);
      gradient.swap(next_gradient);
      value = next_value;
      if (checked_at - passes < kPassesPerCheck) continue;
      checked_at = passes;
      check();
    }
    check();
  }

  double bound = -kInfinity;

 private:
  void check() {
    const double own = relaxation_.certified(prices_);
    if (!(own > bound)) return;
    bound = own;
    best_ = prices_;
    if (improved_) improved_(bound);
  }

  Relaxation& relaxation_;
  std::vector<double>& best_;
  const std::function<void(double)>& improved_;
  std::vector<double> prices_;
};

}  // namespace

double stationary_bound(Relaxation relaxation, std::vector<double>& prices, double most_work,
                        const std::function<void(double bound)>& improved) {
  if (relaxation.size() == 0 || !(relaxation.scale() > 0 && std::isfinite(relaxation.scale())))
    return -kInfinity;
  // The first stage would only blur prices that are good already.
  const int skipped = prices.size() == relaxation.size() ? 1 : 0;
  if (skipped == 0) prices.assign(relaxation.size(), 0);
  const double pass_work = relaxation.work() + 40.0 * static_cast<double>(prices.size());
  const int passes =
      iteration_cap(std::min(kMostPassesPerStage, most_work / pass_work / (kStages - skipped)));
  for (int left = std::min(passes / 2, kSettlingPasses); left > 0; --left)
    relaxation.settle_potentials(prices);
  Ascent ascent(relaxation, prices, improved);
  double temperature = kFirstTemperature * relaxation.scale();
  for (int stage = 0; stage < kStages; ++stage, temperature *= kCooling) {
    if (stage >= skipped) ascent.stage(temperature, passes);
  }
  return ascent.bound;
}

std::vector<double> usable_multipliers(const Problem& problem, std::vector<double> found,
                                       double scale) {
  found.resize(problem.requirements.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (problem.requirements[i].kind == Requirement::Kind::kAlways)
      found[i] = tolerance::kBrokenWindow * scale;
  }
  return found;
}

Expression lagrangian(const Problem& problem, const std::vector<double>& multipliers) {
  Expression sum = problem.eval;
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    if (multipliers[i] > 0)
      sum = Expression::plus(std::move(sum), multipliers[i], problem.requirements[i].excess());
  }
  return sum;
}

}  // namespace winmp
