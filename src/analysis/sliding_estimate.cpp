#include "analysis/sliding_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "analysis/sliding_safety.hpp"
#include "analysis/sliding_sample.hpp"
#include "analysis/vertex_chain.hpp"
#include "model/vectors.hpp"

namespace winmp {
namespace {

constexpr int kGroups = 20;
constexpr double kStudent = 2.878;  // The 99.5 % point of Student's t with 18 degrees of freedom.
constexpr double kUnseen = 5.3;     // What happens so often on average is missed one time in 200.
constexpr int kWindowsPerRun = 30;
constexpr int kStartsPerGroup = 4;
constexpr int kMostPilots = 4;
constexpr double kStepsPerStratum = 200;
constexpr double kKeptNumbers = 4e5;
constexpr std::size_t kMostSampledBins = 400;

struct Mean {
  double value = 0;
  double error = 0;
};

double step_work(const Problem& problem, const SlidingController& controller) {
  double most = 0;
  for (const SlidingController::Part& part : controller.parts) {
    double ages = 1;
    double outcomes = 0;
    for (const SlidingController::Table& table : part.tables)
      ages += static_cast<double>(table.layers.size());
    for (const int c : part.choices) outcomes += problem.mdp.arena.outcomes(c).size();
    const double vertices = std::max(1.0, static_cast<double>(part.vertices.size()));
    most = std::max(most, ages * (1 + outcomes / vertices * part.first_pair.back() / vertices));
  }
  return most + 150.0 * static_cast<double>(1 + problem.requirements.size()) +
         10.0 * static_cast<double>(problem.mdp.payoffs.size());
}

// The intercept of the groups' means against their mean surprise, whose expectation is 0.
Mean controlled_mean(const std::vector<Tally>& groups, int quantity) {
  Eigen::VectorXd x(groups.size());
  Eigen::VectorXd y(groups.size());
  for (const int g : Range{0, kGroups}) {
    x[g] = groups[g].surprise / groups[g].steps;
    y[g] = groups[g].sums[quantity] / groups[g].steps;
  }
  const Eigen::VectorXd dx = x.array() - x.mean();
  const Eigen::VectorXd dy = y.array() - y.mean();
  // Where the mean surprise is far from 0, rare outcomes that would offset it were not seen.
  const double leverage = x.mean() * x.mean() / dx.squaredNorm();
  const bool controls = leverage < 1;
  const double slope = controls ? dx.dot(dy) / dx.squaredNorm() : 0;
  const double variance = (dy - slope * dx).squaredNorm() / (kGroups - 2);
  return {y.mean() - slope * x.mean(),
          kStudent * std::sqrt(variance * (1.0 / kGroups + (controls ? leverage : 0)))};
}

Histogram binned(const std::vector<double>& values, int first, int stride,
                 const std::vector<double>& weight) {
  std::map<double, double> bins;
  for (std::size_t i = 0; i < weight.size(); ++i) bins[values[first + i * stride]] += weight[i];
  if (bins.size() > kMostSampledBins) {
    const double low = bins.begin()->first;
    const double step = (bins.rbegin()->first - low) / kMostSampledBins;
    for (const auto& [value, own] : std::exchange(bins, {}))
      bins[low + step * std::round((value - low) / step)] += own;
  }
  const double total = as_vector(weight).sum();
  Histogram histogram{.sampled = true};
  for (const auto& [value, own] : bins) {
    if (own > 0) histogram.bins.push_back({value, own / total});
  }
  return histogram;
}

class Estimator {
 public:
  Estimator(const Problem& problem, const SlidingController& controller,
            const EstimateOptions& options)
      : problem_(problem),
        controller_(controller),
        options_(options),
        run_length_(static_cast<int>(
            std::clamp(options.work / step_work(problem, controller) / kGroups,
                       (options.hurried ? 1.0 : kWindowsPerRun) * problem.window, 1e8))),
        sample_(problem, controller, mix(options.seed, 1),
                1 + static_cast<int>(1.0 * kGroups * run_length_ *
                                     static_cast<double>(1 + problem.mdp.payoffs.size()) /
                                     kKeptNumbers)) {}

  Estimate result() && {
    if (!options_.hurried) pilot();
    const bool stratified = !starts_.empty() && can_stratify();
    auto start = starts_.begin();
    // Runs of a periodic controller would otherwise all count the same part of its period.
    Random random(mix(options_.seed, 4));
    const auto varied = [&](int steps) { return steps + random.below(steps); };
    while (std::ssize(groups_) < kGroups) {
      Tally& tally = groups_.emplace_back(sample_.empty_tally(stratified));
      if (starts_.empty()) sample_.run(controller_.start, varied(warm_up()), run_length_, tally);
      for (int i = 0; i < kStartsPerGroup && !starts_.empty(); ++i)
        sample_.run(*start++, varied(warm_up() / 2), run_length_ / kStartsPerGroup, tally);
    }
    std::vector<double> weight(sample_.kept_vertices.size(), 1);
    std::vector<Mean> means;
    if (stratified) means = stratified_means(weight);
    while (std::ssize(means) < sample_.quantities())
      means.push_back(controlled_mean(groups_, static_cast<int>(means.size())));
    return summary(means, weight);
  }

 private:
  [[nodiscard]] int warm_up() const {
    return std::max(run_length_ / 12, options_.hurried ? 0 : 6 * problem_.window);
  }

  [[nodiscard]] bool can_stratify() const {
    return 1.0 * kGroups * run_length_ >= kStepsPerStratum * problem_.mdp.arena.vertex_count();
  }

  // Finds out whether runs from the start will do. If not, it spreads starts over the long run.
  void pilot() {
    chain_.emplace(problem_.mdp, controller_);
    SlidingSample sample(problem_, controller_, mix(options_.seed, 2), 0);
    Tally tally = sample.empty_tally(true);
    sample.run(controller_.start, 0, run_length_, tally);
    Random random(mix(options_.seed, 3));
    for (int round = 0; round < kMostPilots; ++round) {
      chain_->fall_back_on(tally.taken);
      const std::vector<double> share = chain_->shares(tally.taken);
      starts_.clear();
      if (chain_->settles(tally.taken, share, warm_up())) return;
      starts_ = spread_starts(share, kGroups * kStartsPerGroup, can_stratify() ? 0.5 : 0, random);
      for (int i = 0; i < kGroups; ++i) sample.run(starts_[i], 0, run_length_ / kGroups, tally);
    }
  }

  // Each vertex's mean, weighted by its share in the chain of vertices. Returns the mass that has
  // no sample as a last entry.
  std::vector<double> weighted_means(const Tally& tally,
                                     std::vector<double>* step_weight = nullptr) {
    const Arena& arena = problem_.mdp.arena;
    std::vector<double> share = chain_->shares(tally.taken);
    const int count = sample_.quantities();
    std::vector<double> means(count + 1);
    for (const int v : arena.vertices()) {
      double visits = 0;
      for (const int c : arena.choices(v)) visits += tally.taken[c];
      if (visits == 0) means[count] += share[v];
      share[v] = visits > 0 ? share[v] / visits : 0;
      for (const int q : Range{0, count}) means[q] += share[v] * tally.by_vertex[v * count + q];
    }
    for (const int q : Range{0, count})
      means[q] = means[count] < 1 ? means[q] / (1 - means[count]) : tally.sums[q] / tally.steps;
    if (step_weight != nullptr) *step_weight = std::move(share);
    return means;
  }

  // With the jackknife's error.
  std::vector<Mean> stratified_means(std::vector<double>& kept_weight) {
    const auto all_but = [&](int left_out) {
      Tally sum = sample_.empty_tally(true);
      for (const int g : Range{0, kGroups}) {
        if (g == left_out) continue;
        sum.steps += groups_[g].steps;
        as_vector(sum.sums) += as_vector(groups_[g].sums);
        as_vector(sum.taken) += as_vector(groups_[g].taken);
        as_vector(sum.by_vertex) += as_vector(groups_[g].by_vertex);
      }
      return sum;
    };
    std::vector<double> step_weight;
    const std::vector<double> whole = weighted_means(all_but(-1), &step_weight);
    for (std::size_t i = 0; i < kept_weight.size(); ++i)
      kept_weight[i] = step_weight[sample_.kept_vertices[i]];
    Eigen::ArrayXd squares = Eigen::ArrayXd::Zero(std::ssize(whole));
    for (const int g : Range{0, kGroups}) {
      const std::vector<double> without = weighted_means(all_but(g));
      squares += (as_vector(without) - as_vector(whole)).array().square();
    }
    std::vector<Mean> means;
    for (const int q : Range{0, sample_.quantities()})
      means.push_back({whole[q], kStudent * std::sqrt(squares[q] * (kGroups - 1) / kGroups) +
                                     whole.back() * range(q)});
    return means;
  }

  [[nodiscard]] double range(int quantity) const {
    return sample_.highest[quantity] - sample_.lowest[quantity];
  }

  // What an event too rare to be seen could add, if it spoils one window's length of windows.
  [[nodiscard]] double unseen(double spoilt) const {
    return kUnseen * spoilt / (1.0 * kGroups * run_length_);
  }

  [[nodiscard]] RequirementCheck check(int index, Mean mean) const {
    const Requirement& requirement = problem_.requirements[index];
    const int quantity = 1 + index;
    const double size = range(quantity) > 0 ? range(quantity) : std::max(1.0, std::abs(mean.value));
    RequirementCheck own{
        .measured = std::clamp(mean.value, sample_.lowest[quantity], sample_.highest[quantity]),
        .error = std::max(mean.error, unseen(size * Measure(problem_, requirement).steps()))};
    if (requirement.kind == Requirement::Kind::kAverage) {
      own.met = requirement.admits(own.measured + (requirement.at_least ? -own.error : own.error));
    } else if (sample_.highest[quantity] == 0 && !options_.hurried) {
      const Safety safety = prove_always(problem_, controller_, requirement);
      if (safety != Safety::kNotProved) own = {0, true, safety == Safety::kFromTheStart};
    }
    return own;
  }

  Estimate summary(const std::vector<Mean>& means, const std::vector<double>& kept_weight) {
    const int requirements = static_cast<int>(problem_.requirements.size());
    const int payoffs = static_cast<int>(problem_.mdp.payoffs.size());
    // The chain of vertices has the rare transitions, which surprise most.
    const double spoilt = std::max(starts_.empty() ? sample_.largest_surprise : 0, range(0));
    Estimate result{
        {.value = std::clamp(means[0].value, sample_.lowest[0], sample_.highest[0])},
        std::max({means[0].error,
                  unseen(spoilt > 0 ? spoilt : std::max(1.0, std::abs(means[0].value)))}),
        {.eval = binned(sample_.kept, 0, 1 + payoffs, kept_weight)},
        std::move(sample_.worst)};
    result.worst_window->probability /= 1.0 * kGroups * run_length_;
    for (const int i : Range{0, requirements})
      result.evaluation.requirements.push_back(check(i, means[1 + i]));
    for (const int i : Range{0, payoffs}) {
      result.evaluation.mean_payoff.push_back(means[1 + requirements + i].value);
      result.histograms.payoffs.push_back(binned(sample_.kept, 1 + i, 1 + payoffs, kept_weight));
    }
    result.evaluation.global_value = problem_.eval(result.evaluation.mean_payoff);
    return result;
  }

  const Problem& problem_;
  const SlidingController& controller_;
  EstimateOptions options_;
  int run_length_;  // The counted steps of one group.
  SlidingSample sample_;
  std::optional<VertexChain> chain_;
  std::vector<int> starts_;  // Empty if all runs begin at the controller's own.
  std::vector<Tally> groups_;
};

}  // namespace

void add_to_eval(Estimate& estimate, double constant) {
  estimate.evaluation.value += constant;
  estimate.evaluation.global_value += constant;
  for (auto& bin : estimate.histograms.eval.bins) bin[0] += constant;
  if (estimate.worst_window) estimate.worst_window->eval += constant;
}

double least_estimate_work(const Problem& problem, const SlidingController& controller) {
  return step_work(problem, controller) * kGroups * kWindowsPerRun * problem.window;
}

Estimate estimate(const Problem& problem, const SlidingController& controller,
                  const EstimateOptions& options) {
  return Estimator(problem, controller, options).result();
}

}  // namespace winmp
