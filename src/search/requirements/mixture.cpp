#include "search/requirements/mixture.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "classic/linear_program.hpp"
#include "classic/route.hpp"
#include "model/vectors.hpp"
#include "search/requirements/blend.hpp"

namespace winmp {
namespace {

constexpr int kMostColumns = 300;
constexpr int kMostMixingStarts = 200;

using Stays = std::vector<Stay>;  // by component

struct Column {
  std::shared_ptr<const Stays> stays;
  Route route;
  int component = 0;  // Without a router: where it stays.
  std::vector<double> totals;
};

// Column generation for runs from one start, or for a start in any one component.
class Master {
 public:
  using Prices = std::function<std::shared_ptr<const Stays>(const std::vector<double>& weights)>;

  Master(const std::vector<double>& slack, const Prices& prices, const Router* router)
      : averages_(static_cast<int>(slack.size())), slack_(slack), prices_(prices), router_(router) {
    for (const int i : Range{0, 1 + averages_}) {
      std::vector<double> weights(1 + averages_);
      weights[i] = 1;
      if (!add_column(weights)) return;
      weight_ = {1};
    }
    for (int left = iteration_cap(kMostColumns); averages_ > 0; --left) {
      const std::vector<double> weights = solve_program();
      if (left == 0 || !add_column(weights)) break;
      // At the program's prices, all the columns in use are equally good.
      const std::size_t used = std::max_element(weight_.begin(), weight_.end()) - weight_.begin();
      const auto priced = [&](const Column& own) {
        return (as_vector(weights).array() * as_vector(own.totals).array()).eval();
      };
      const auto current = priced(columns_[used]);
      if (priced(columns_.back()).sum() >=
          current.sum() - tolerance::kReducedCost * current.abs().sum())
        break;
    }
  }

  // The components that the mixture stays in, for a start in any.
  [[nodiscard]] std::vector<int> components() const {
    std::vector<int> used;
    for (std::size_t j = 0; j < weight_.size(); ++j) {
      if (weight_[j] > 0 && std::count(used.begin(), used.end(), columns_[j].component) == 0)
        used.push_back(columns_[j].component);
    }
    return used;
  }

  [[nodiscard]] Strategy strategy(bool keeps_start) const {
    std::vector<std::pair<double, Strategy>> mixed;
    for (std::size_t j = 0; j < weight_.size(); ++j) {
      if (weight_[j] <= tolerance::kLeastWeight) continue;
      std::vector<const Strategy*> stays;
      for (const Stay& stay : *columns_[j].stays) stays.push_back(&stay.strategy);
      mixed.emplace_back(weight_[j], router_->strategy(columns_[j].route, stays));
    }
    return mixed.empty() ? Strategy{} : blend(mixed, keeps_start);
  }

  double lower_bound = -kInfinity;
  bool impossible = false;
  std::pair<double, double> standing{kInfinity, kInfinity};  // The mixture's excess, and its value.

 private:
  // False if no run can keep every `always`.
  bool add_column(const std::vector<double>& weights) {
    Column column{prices_(weights)};
    std::vector<double> worth;
    std::vector<double> bounds;
    for (const Stay& stay : *column.stays) {
      worth.push_back(stay.strategy.size() == 0 ? kInfinity
                                                : as_vector(weights).dot(as_vector(stay.totals)));
      bounds.push_back(stay.bound);
    }
    const double bound = router_ ? router_->solve(bounds).lower_bound
                                 : *std::min_element(bounds.begin(), bounds.end());
    if (weights[0] > 0) lower_bound = std::max(lower_bound, bound);
    if (bound == kInfinity ||
        (weights[0] == 0 && bound > as_vector(weights).tail(averages_).dot(as_vector(slack_))))
      impossible = true;

    std::vector<double> share(worth.size());
    column.component =
        static_cast<int>(std::min_element(worth.begin(), worth.end()) - worth.begin());
    share[column.component] = 1;
    if (router_) column.route = router_->solve(worth);
    if (worth[column.component] == kInfinity || column.route.lower_bound == kInfinity) return false;
    if (router_) share = router_->shares(column.route).share;
    column.totals.resize(weights.size());
    for (std::size_t i = 0; i < share.size(); ++i) {
      if (share[i] > 0) as_vector(column.totals) += share[i] * as_vector((*column.stays)[i].totals);
    }
    if (columns_.empty()) standing = {0, column.totals[0]};
    columns_.push_back(std::move(column));
    return true;
  }

  // Each excess may be up to t, which costs so much that it is 0 if it can be. Rows are scaled
  // to 1. Returns the weights for the next column.
  std::vector<double> solve_program() {
    std::vector<double> scale(1 + averages_);
    for (const Column& column : columns_) {
      for (const int i : Range{0, 1 + averages_})
        scale[i] =
            std::max(scale[i], std::abs(column.totals[i] - (i == 0 ? columns_[0].totals[0] : 0)));
    }
    for (double& own : scale) own = own > 0 ? own : 1;
    std::vector<double> right(1 + averages_, 1);
    for (const int i : Range{0, averages_})
      right[1 + i] = std::min(tolerance::kBoundary, slack_[i] / scale[1 + i] / 8);
    LinearProgram program(right);
    for (const Column& column : columns_) {
      std::vector<double> entries{1};
      for (const int i : Range{1, 1 + averages_}) entries.push_back(column.totals[i] / scale[i]);
      program.add_column((column.totals[0] - columns_[0].totals[0]) / scale[0], std::move(entries));
    }
    std::vector<int> basis{0};
    int worst = 0;
    double most = 0;
    for (const int i : Range{1, 1 + averages_}) {
      std::vector<double> unit(1 + averages_);
      unit[i] = 1;
      basis.push_back(program.add_column(0, std::move(unit)));
      if (const double over = columns_[0].totals[i] / scale[i] - right[i]; over > most)
        std::tie(worst, most) = std::pair(i, over);
    }
    std::vector<double> relief(1 + averages_, -1);
    relief[0] = 0;
    const int t = program.add_column(tolerance::kCostOfExcess, std::move(relief));
    if (worst > 0) basis[worst] = t;
    program.start_at(std::move(basis));
    static_cast<void>(program.solve());  // Any basis gives a mixture, and any prices a bound.

    weight_.assign(program.weights().begin(), program.weights().begin() + std::ssize(columns_));
    standing = {program.weights()[t], 0};
    for (std::size_t j = 0; j < weight_.size(); ++j)
      standing.second += weight_[j] * columns_[j].totals[0];
    std::vector<double> weights{standing.first > 0 ? 0.0 : 1.0};
    for (const int i : Range{1, 1 + averages_})
      weights.push_back(std::max(0.0, -program.prices()[i]) * scale[0] / scale[i]);
    return weights;
  }

  int averages_;
  const std::vector<double>& slack_;
  const Prices& prices_;
  const Router* router_;
  std::vector<Column> columns_;
  std::vector<double> weight_;  // by column
};

// One vertex for each component, and then the vertices outside them.
std::vector<int> distinct_starts(const Arena& arena, const std::vector<Region>& components) {
  std::vector<int> starts;
  std::vector<bool> inside(arena.vertex_count());
  for (const Region& component : components) {
    starts.push_back(component.vertex[0]);
    for (const int v : component.vertex) inside[v] = true;
  }
  for (const int v : arena.vertices()) {
    if (!inside[v]) starts.push_back(v);
  }
  return starts;
}

}  // namespace

Mixture best_mixture(const SearchedProblem& searched, const std::vector<double>& slack,
                     const Pricing& pricing) {
  const Mdp& mdp = searched.problem().mdp;
  const std::vector<Region>& components = searched.components;
  std::map<std::vector<double>, std::shared_ptr<const Stays>> known;
  const Master::Prices prices = [&](const std::vector<double>& weights) {
    std::shared_ptr<const Stays>& own = known[weights];
    if (own) return own;
    Stays stays;
    for (int i = 0; i < std::ssize(components); ++i) stays.push_back(pricing(i, weights));
    return own = std::make_shared<const Stays>(std::move(stays));
  };

  Mixture mixture;
  std::vector<int> starts{mdp.initial.value_or(components[0].vertex[0])};
  bool tries_all = true;
  if (!mdp.initial && components.size() > 1) {
    // This may mix components that no one start can reach. Then it is only a bound.
    const Master anywhere(slack, prices, nullptr);
    mixture = {{}, anywhere.lower_bound, anywhere.impossible};
    starts = distinct_starts(mdp.arena, components);
    tries_all = !mixture.impossible && anywhere.components().size() > 1 &&
                starts.size() <= kMostMixingStarts;
    if (!tries_all) starts.clear();
    for (const int i : tries_all ? std::vector<int>{} : anywhere.components())
      starts.push_back(components[i].vertex[0]);
  }
  double least_bound = kInfinity;
  std::pair<double, double> best{kInfinity, kInfinity};
  for (const int start : starts) {
    const Router router(mdp.arena, start, components);
    const Master master(slack, prices, &router);
    if (!master.impossible) least_bound = std::min(least_bound, master.lower_bound);
    if (!(master.standing < best)) continue;
    best = master.standing;
    mixture.strategy = master.strategy(mdp.initial.has_value());
  }
  if (tries_all)
    mixture = {std::move(mixture.strategy), std::max(mixture.lower_bound, least_bound),
               least_bound == kInfinity};
  return mixture;
}

}  // namespace winmp
