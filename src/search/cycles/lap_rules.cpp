#include "search/cycles/lap_rules.hpp"

#include <utility>

namespace winmp {

LapRules::LapRules(const Problem& problem, const Region& region) {
  Terms terms = split_eval(problem, region, true);
  for (Term& term : terms.nonlinear) lattices_.emplace_back(std::move(term), true);
  costs_ = std::move(terms);
  eval_lattices_ = lattices_.size();
  for (const Requirement& requirement : problem.requirements) {
    if (requirement.kind == Requirement::Kind::kAlways)
      lattices_.emplace_back(whole_term({problem, requirement}, region), true);
  }
  for (const Lattice& lattice : lattices_) length_ = std::max(length_, lattice.window());
  for (const Lattice& lattice : lattices_) {
    for (int j = 0; j < std::ssize(lattice.axes()); ++j) {
      const Lattice::Axis& own = lattice.axes()[j];
      axes_.push_back({&own, length_ - lattice.window() + own.first, lattice.trend(j)});
    }
    work_ += 2.0 * static_cast<double>(lattice.work());
  }
}

double LapRules::least(std::span<const Sum> point, std::span<const Ends<Sum>> rest) const {
  thread_local std::vector<Interval> box;
  double sum = costs_.constant;
  std::size_t k = 0;
  for (std::size_t i = 0; i < lattices_.size(); ++i) {
    const Lattice& lattice = lattices_[i];
    box.clear();
    for (int j = 0; j < std::ssize(lattice.axes()); ++j, ++k) {
      box.push_back(lattice.readings(j, axes_[k].join(point[k], rest[k].low),
                                     axes_[k].join(point[k], rest[k].high)));
    }
    const double low = lattice.enclose(box).range.low;
    if (i < eval_lattices_) {
      sum += low;
    } else if (low > 0) {
      return kInfinity;
    }
  }
  return sum;
}

}  // namespace winmp
