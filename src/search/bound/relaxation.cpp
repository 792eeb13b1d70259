#include "search/bound/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "classic/tolerances.hpp"
#include "model/stop.hpp"
#include "model/tuple_set.hpp"
#include "model/vectors.hpp"
#include "search/bound/window_bound.hpp"
#include "search/tolerances.hpp"

namespace winmp {
namespace {

constexpr double kPassesForJoint = 100;
constexpr double kPotentialDamping = 0.9;  // Against periodicity.
constexpr double kFewestPasses = 10;
constexpr double kMostRelaxedBytes = 2e8;
constexpr double kMostAutomatonEntries = 2e7;

double pass_work(const Arena& arena, double cells, int ages) {
  return (1.5 * arena.outcome_count() + 2.0 * arena.choice_count()) * (cells + 6.0 * ages);
}

// Lowers the least of `so_far` and `other` by at most temperature / 4, which makes it smooth and
// keeps it concave. Unlike a soft minimum it needs no exponential. Returns the share of `other`.
double smooth_minimum(double& so_far, double other, double temperature, double inverse) {
  const double ahead = so_far - other;
  const double overlap = std::max(0.0, temperature - std::abs(ahead));
  so_far = std::min(so_far, other) - overlap * overlap * inverse / 4;
  return std::min(1.0, std::max(0.0, 0.5 + ahead * inverse / 2));
}

// The least of Σ share × value + temperature × Σ share² / 2 over all distributions, which then
// replaces the values. For two values that is smooth_minimum, but for a constant.
double smooth_least(std::vector<double>& values, double temperature) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  double above = 0;  // Of the values that get a share, over the least.
  std::size_t count = 1;
  for (; count < sorted.size() &&
         sorted[count] - sorted[0] < (temperature + above) / static_cast<double>(count);
       ++count)
    above += sorted[count] - sorted[0];
  const double level = (temperature + above) / static_cast<double>(count);
  double least = sorted[0];
  for (double& own : values) {
    const double excess = own - sorted[0];
    own = std::max(0.0, level - excess) / temperature;
    least += own * (excess + temperature * own / 2);
  }
  return least;
}

// A huge penalty would drown the rest in rounding, and a lower one still gives a bound.
void cap_at(std::vector<double>& costs, double above_least) {
  const double most = *std::min_element(costs.begin(), costs.end()) + above_least;
  for (double& cost : costs) cost = std::min(cost, most);
}

std::optional<RelaxedTerms> as_automata(const Measure& measure, const Region& region, bool joint,
                                        TableOptions options) {
  if (measure.decomposition() != nullptr) return {};
  options.uniform = true;
  std::optional<Plan> plan = compile(measure, region, joint, options);
  if (!plan) return {};
  RelaxedTerms own{plan->constant, std::move(plan->step_cost)};
  for (const Table& table : plan->tables) {
    if (Automaton::most_entries(region.arena, table) > kMostAutomatonEntries) return {};
    own.terms.emplace_back(region.arena, table);
  }
  return own;
}

}  // namespace

std::optional<RelaxedTerms> separate_terms(const Measure& measure, const Region& region,
                                           double most_bytes) {
  return as_automata(measure, region, false, {.most_bytes = most_bytes, .most_steps = 1e6});
}

double RelaxedTerms::work(const Arena& arena) const {
  return Relaxation::work_with_blocks(arena, *this, 1);
}

double RelaxedTerms::span() const {
  const auto of = [](const std::vector<double>& x) {
    return as_vector(x).maxCoeff() - as_vector(x).minCoeff();
  };
  double sum = of(step_cost);
  for (const Automaton& term : terms) sum += of(term.value);
  return sum;
}

std::optional<RelaxedTerms> relaxed_terms(const Measure& measure, const Region& region,
                                          TableOptions options, double work) {
  options.most_steps = work / 300;
  std::optional<RelaxedTerms> best;
  for (const bool joint : {true, false}) {
    std::optional<RelaxedTerms> own = as_automata(measure, region, joint, options);
    if (!own) continue;
    if (!best || 2 * own->work(region.arena) < best->work(region.arena)) best = std::move(own);
    if (kPassesForJoint * best->work(region.arena) <= work) break;
  }
  if (!best || best->work(region.arena) > std::min(work / kFewestPasses, kMostRelaxedBytes))
    return {};
  return best;
}

double Relaxation::work_with_blocks(const Arena& arena, const RelaxedTerms& terms, int blocks) {
  double work = 0;
  for (const Automaton& term : terms.terms) {
    if (term.length() % blocks != 0) return kInfinity;
    const int length = term.length() / blocks;
    double cells = 0;
    for (const int t : Range{0, length}) {
      double product = 1;
      for (const int b : Range{0, blocks}) product *= term.width[t + b * length];
      cells += product;
    }
    work += pass_work(arena, cells, length);
  }
  return work;
}

// A cell is a tuple of the whole's cells, the youngest window first.
Relaxation::Term Relaxation::in_blocks(const Automaton& whole, int blocks) {
  if (blocks == 1) return {whole, std::vector<int>(whole.value.size())};
  const int length = whole.length() / blocks;
  TupleSet<int> starts(blocks);
  std::vector<int> tuple(blocks);
  // The older windows' cells are those that some word leads to. From any, a few rounds find them.
  starts.insert(tuple);
  for (int round = 0;; ++round) {
    Term term;
    term.automaton.letters = whole.letters;
    term.automaton.letter = whole.letter;
    TupleSet<int> cells = starts;
    for (const int t : Range{0, length}) {
      throw_if_stopped();
      TupleSet<int> later(blocks);
      term.automaton.width.push_back(cells.size());
      std::vector<int>& next = term.automaton.next.emplace_back();
      for (const int letter : Range{0, whole.letters}) {
        for (const int cell : Range{0, cells.size()}) {
          for (const int b : Range{0, blocks})
            tuple[b] = whole.step(t + b * length, letter)[cells[cell][b]];
          next.push_back(later.insert(tuple));
        }
      }
      cells = std::move(later);
    }
    term.automaton.width.push_back(cells.size());
    if (round + 1 < blocks) starts = TupleSet<int>(blocks);
    const int known = starts.size();
    for (const int cell : Range{0, cells.size()}) {
      term.automaton.value.push_back(whole.value[cells[cell].back()]);
      tuple[0] = 0;
      std::copy_n(cells[cell].begin(), blocks - 1, tuple.begin() + 1);
      term.restart.push_back(starts.insert(tuple));
    }
    if (starts.size() == known) return term;
  }
}

Relaxation::Relaxation(const Arena& arena, const RelaxedTerms& terms, int blocks, double scale)
    : arena_(arena), constant_(terms.constant), scale_(scale), step_cost_(terms.step_cost) {
  cap_at(step_cost_, tolerance::kLargestPenalty * scale);
  for (const Automaton& whole : terms.terms) {
    Term& term = terms_.emplace_back(in_blocks(whole, blocks));
    const int length = term.automaton.length();
    cap_at(term.automaton.value, tolerance::kLargestPenalty * scale);
    term.first_price = size_;
    term.first_potential = size_ += static_cast<std::size_t>(length) * arena.choice_count();
    size_ += static_cast<std::size_t>(arena.vertex_count()) * term.automaton.width[0];
    term.to_go.resize(length + 1);
    term.taken.resize(length);
    positions_ += length;
    work_ += pass_work(arena, term.automaton.cells(), length);
  }
}

void Relaxation::centre(const std::vector<double>& prices) {
  shift_ = step_cost_;
  for (const Term& term : terms_) {
    for (const int t : Range{0, term.automaton.length()})
      as_vector(shift_) -=
          as_vector(prices).segment(term.first_price + t * shift_.size(), std::ssize(shift_));
  }
  as_vector(shift_) /= positions_;
}

void Relaxation::backward(Term& term, const std::vector<double>& prices, double temperature) {
  const Automaton& automaton = term.automaton;
  const double inverse = temperature > 0 ? 1 / temperature : 0;
  std::vector<double>& last = term.to_go.back();
  last.clear();
  for (const int v : arena_.vertices()) {
    const double* const potential =
        &prices[term.first_potential + static_cast<std::size_t>(v) * automaton.width[0]];
    for (std::size_t cell = 0; cell < term.restart.size(); ++cell)
      last.push_back(automaton.value[cell] + potential[term.restart[cell]]);
  }
  std::vector<double> costs;
  for (int t = automaton.length() - 1; t >= 0; --t) {
    if (work_ > 1e6) throw_if_stopped();
    const std::size_t width = automaton.width[t];
    const std::size_t later_width = automaton.width[t + 1];
    term.to_go[t].resize(width * arena_.vertex_count());
    term.taken[t].resize(width * arena_.choice_count());
    costs.resize(width);
    for (const int v : arena_.vertices()) {
      double* const least = &term.to_go[t][v * width];
      for (const int c : arena_.choices(v)) {
        double* const cost = c == arena_.first_choice[v] ? least : costs.data();
        std::fill_n(cost, width, prices[term.first_price + t * shift_.size() + c] + shift_[c]);
        for (const int o : arena_.outcomes(c)) {
          const double p = arena_.probability[o];
          const double* const later = &term.to_go[t + 1][arena_.target[o] * later_width];
          const int* const next = automaton.step(t, automaton.letter[o]);
          for (std::size_t i = 0; i < width; ++i) cost[i] += p * later[next[i]];
        }
        if (c == arena_.first_choice[v]) continue;
        float* const taken = &term.taken[t][c * width];
        for (std::size_t i = 0; i < width; ++i)
          taken[i] = static_cast<float>(smooth_minimum(least[i], costs[i], temperature, inverse));
      }
    }
  }
}

// A price's derivative is how often its choice is taken at its position.
void Relaxation::forward(const Term& term, std::vector<double> mass,
                         std::vector<double>& gradient) const {
  const Automaton& automaton = term.automaton;
  as_vector(gradient).segment(term.first_potential, std::ssize(mass)) -= as_vector(mass);
  std::vector<double> later;
  std::vector<double> own;
  for (const int t : Range{0, automaton.length()}) {
    const std::size_t width = automaton.width[t];
    const std::size_t later_width = automaton.width[t + 1];
    later.assign(later_width * arena_.vertex_count(), 0);
    own.resize(width);
    for (const int v : arena_.vertices()) {
      double* const rest = &mass[v * width];
      for (int c = arena_.choices(v).last - 1; c >= arena_.first_choice[v]; --c) {
        const bool is_first = c == arena_.first_choice[v];
        const float* const taken = &term.taken[t][c * width];
        double total = 0;
        std::size_t begin = width;
        std::size_t end = 0;
        for (std::size_t i = 0; i < width; ++i) {
          own[i] = is_first ? rest[i] : rest[i] * taken[i];
          if (own[i] == 0) continue;
          rest[i] -= own[i];
          total += own[i];
          begin = std::min(begin, i);
          end = i + 1;
        }
        gradient[term.first_price + t * shift_.size() + c] = total;
        for (const int o : arena_.outcomes(c)) {
          const double p = arena_.probability[o];
          double* const to = &later[arena_.target[o] * later_width];
          const int* const next = automaton.step(t, automaton.letter[o]);
          for (std::size_t i = begin; i < end; ++i) to[next[i]] += p * own[i];
        }
      }
    }
    mass.swap(later);
  }
  const double* end = mass.data();
  for (const int v : arena_.vertices()) {
    for (const int cell : term.restart)
      gradient[term.first_potential + static_cast<std::size_t>(v) * automaton.width[0] + cell] +=
          *end++;
  }
}

double Relaxation::certified(const std::vector<double>& prices) {
  centre(prices);
  const double largest_price =
      as_vector(prices).lpNorm<Eigen::Infinity>() + as_vector(shift_).lpNorm<Eigen::Infinity>();
  double bound = constant_;
  for (Term& term : terms_) {
    backward(term, prices, 0);
    const std::vector<double>& start = term.to_go[0];
    const double least =
        (as_vector(start) - as_vector(prices).segment(term.first_potential, std::ssize(start)))
            .minCoeff();
    const double size = as_vector(term.automaton.value).lpNorm<Eigen::Infinity>() +
                        (positions_ + 2) * largest_price;
    bound = sum_below(bound, least - rounding_of_pass(arena_, positions_) * size);
  }
  return std::isfinite(bound) && std::isfinite(as_vector(prices).sum()) ? bound : -kInfinity;
}

std::vector<double> Relaxation::folded(const std::vector<double>& prices, int blocks) const {
  std::vector<double> own(size_);
  std::size_t from = 0;
  for (const Term& term : terms_) {
    const auto count = static_cast<Eigen::Index>(term.first_potential - term.first_price);
    for (int block = 0; block < blocks; ++block, from += count)
      as_vector(own).segment(term.first_price, count) += as_vector(prices).segment(from, count);
    from += arena_.vertex_count();
  }
  return own;
}

void Relaxation::settle_potentials(std::vector<double>& prices) {
  centre(prices);
  for (Term& term : terms_) {
    backward(term, prices, 0);
    const auto start = as_vector(term.to_go[0]);
    auto potential = as_vector(prices).segment(term.first_potential, start.size());
    potential += kPotentialDamping * (start - potential);
    potential.array() -= potential.minCoeff();
  }
}

double Relaxation::smoothed(const std::vector<double>& prices, double temperature,
                            std::vector<double>& gradient) {
  centre(prices);
  gradient.assign(size_, 0);
  double value = 0;
  for (Term& term : terms_) {
    backward(term, prices, temperature);
    std::vector<double> mass = term.to_go[0];
    as_vector(mass) -= as_vector(prices).segment(term.first_potential, std::ssize(mass));
    value += smooth_least(mass, temperature);
    forward(term, std::move(mass), gradient);
  }
  Eigen::VectorXd mean = Eigen::VectorXd::Zero(std::ssize(shift_));
  const auto for_each_position = [&](auto visit) {
    for (const Term& term : terms_) {
      for (const int t : Range{0, term.automaton.length()})
        visit(as_vector(gradient).segment(term.first_price + t * shift_.size(), mean.size()));
    }
  };
  for_each_position([&](auto taken) { mean += taken / positions_; });
  for_each_position([&](auto taken) { taken -= mean; });
  return value;
}

std::vector<std::vector<std::vector<double>>> Relaxation::costs_to_go(
    const std::vector<double>& prices) {
  centre(prices);
  std::vector<std::vector<std::vector<double>>> all;
  for (Term& term : terms_) {
    backward(term, prices, 0);
    all.emplace_back(term.to_go.begin() + 1, term.to_go.end());
  }
  return all;
}

}  // namespace winmp
