#include "model/mdp_builder.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/error.hpp"
#include "model/invariant.hpp"
#include "model/limits.hpp"
#include "model/tuple_set.hpp"

namespace winmp {
namespace {

// Sums the probabilities of equal targets into the first of them, and leaves the others at 0.
void merge_targets(std::vector<Outcome>& outcomes) {
  std::vector<int> order(outcomes.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](int a, int b) {
    return std::pair(outcomes[a].target, a) < std::pair(outcomes[b].target, b);
  });
  for (std::size_t i = order.size() - 1; i > 0; --i) {
    Outcome& earlier = outcomes[order[i - 1]];
    Outcome& later = outcomes[order[i]];
    if (earlier.target == later.target) earlier.probability += std::exchange(later.probability, 0);
  }
}

}  // namespace

void MdpSize::check() const {
  if (payoffs > limits::kPayoffs) throw too_many(limits::kPayoffs, "payoffs");
  if (vertices > limits::kVertices) throw too_many(limits::kVertices, "vertices");
  if (transitions > limits::kTransitions) throw too_many(limits::kTransitions, "transitions");
  if (choices * payoffs > limits::kPayoffEntries)
    throw too_many(limits::kPayoffEntries, "payoff entries (choices times payoffs)");
}

MdpBuilder::MdpBuilder(std::vector<std::string> payoff_names) : entries_(payoff_names.size()) {
  MdpSize{.payoffs = std::ssize(payoff_names)}.check();
  for (std::string& name : payoff_names) mdp_.payoffs.push_back({std::move(name), {}});
}

int MdpBuilder::add_vertex(Vertex vertex, std::span<const Number> pay) {
  if (!mdp_.vertices.empty()) end_vertex();
  MdpSize{.vertices = std::ssize(mdp_.vertices) + 1}.check();
  mdp_.vertices.push_back(std::move(vertex));
  vertex_pay_.assign(pay.begin(), pay.end());
  return mdp_.arena.vertex_count();
}

void MdpBuilder::add_choice(std::span<const Outcome> outcomes, std::string action,
                            std::span<const Number> pay, std::span<const Number> outcome_pay) {
  const auto where = [&] {
    return (action.empty() ? "" : "action " + quote(action) + " of ") + "vertex " +
           quote(mdp_.vertices.back().id);
  };
  double sum = 0;
  for (const Outcome& outcome : outcomes) {
    if (!(outcome.probability >= 0)) {
      throw input_error("A probability of " + where() + " is " +
                        format_double(outcome.probability) + ". Use a number from 0 to 1.");
    }
    sum += outcome.probability;
  }
  if (!sums_to_one(sum)) {
    throw input_error("The probabilities of " + where() + " sum to " +
                      format_double(std::round(sum * 1e10) / 1e10) +
                      ". Change them so that they sum to 1.");
  }
  const std::size_t payoffs = entries_.size();
  if (!outcome_pay.empty() && outcome_pay.size() != outcomes.size() * payoffs)
    throw input_error("Each outcome of " + where() + " needs exactly one number for each payoff.");
  const auto pays = [](std::span<const Number> numbers) {
    return std::any_of(numbers.begin(), numbers.end(), [](Number x) { return x.numerator != 0; });
  };
  if (!pays(outcome_pay)) outcome_pay = {};
  std::vector<Outcome> merged(outcomes.begin(), outcomes.end());
  if (merged.size() > 1 && outcome_pay.empty()) merge_targets(merged);
  Arena& arena = mdp_.arena;
  Range rows{first_row_.back(), first_row_.back() + 1};
  for (std::size_t i = 0; i < merged.size(); ++i) {
    if (merged[i].probability == 0) continue;
    int row = -1;
    if (!outcome_pay.empty() && pays(outcome_pay.subspan(i * payoffs, payoffs))) {
      row = rows.last++;
      record({row, rows.last}, outcome_pay.subspan(i * payoffs, payoffs));
    }
    arena.add_outcome(merged[i].target, merged[i].probability / sum, row);
  }
  arena.end_choice();
  first_row_.push_back(rows.last);
  MdpSize{arena.vertex_count(), rows.last, arena.outcome_count(), std::ssize(entries_)}.check();
  mdp_.actions.push_back(std::move(action));
  record(rows, pay);
}

Mdp MdpBuilder::build(std::optional<int> initial) && {
  if (mdp_.vertices.empty()) throw input_error("The model has no vertices. Add at least one.");
  end_vertex();
  const int count = mdp_.arena.vertex_count();
  const auto missing = [&](int v) { return v < 0 || v >= count; };
  if (std::any_of(mdp_.arena.target.begin(), mdp_.arena.target.end(), missing) ||
      missing(initial.value_or(0))) {
    throw input_error("The model refers to a vertex that it does not have. Add that vertex.");
  }
  for (std::size_t i = 0; i < entries_.size(); ++i)
    fill_payoff(mdp_.payoffs[i], first_row_.back(), std::move(entries_[i]));
  if (!mdp_.arena.paying_row.empty()) settle_rows();
  mdp_.initial = initial;
  invariant("the outcomes of a choice sum to 1", [&] {
    const Arena& arena = mdp_.arena;
    for (const int c : Range{0, arena.choice_count()}) {
      double sum = 0;
      for (const int o : arena.outcomes(c)) sum += arena.probability[o];
      if (!(std::abs(sum - 1) <= tolerance::kComputedDistribution)) return false;
    }
    return true;
  });
  return std::move(mdp_);
}

// Only now that payoffs are whole units can outcomes be compared. Numbers the rows as Payoff says.
void MdpBuilder::settle_rows() {
  const Arena written = std::exchange(mdp_.arena, {mdp_.arena.first_choice});
  std::vector<int> source(first_row_.begin(), first_row_.end() - 1);  // by row: the written one
  std::vector<Payoff*> parts;
  for (Payoff& payoff : mdp_.payoffs) {
    parts.push_back(&payoff);
    for (Payoff& part : payoff.finer) parts.push_back(&part);
  }
  std::vector<Sum> pay;
  for (const int c : Range{0, written.choice_count()}) {
    const auto row_of = [&](int o) { return std::max(written.own_row(o), first_row_[c]); };
    const auto pay_of = [&](int o) -> const std::vector<Sum>& {
      pay.clear();
      for (const Payoff* part : parts) pay.push_back(part->units[row_of(o)]);
      return pay;
    };
    TupleSet<Sum> pays(parts.size());
    TupleSet<int> outcomes(2);  // (target, pay)
    std::vector<int> rows;      // by pay: a written row
    std::vector<double> probability;
    for (const int o : written.outcomes(c)) {
      const int own = pays.insert(pay_of(o));
      if (own == std::ssize(rows)) rows.push_back(row_of(o));
      const int merged = outcomes.insert(std::array{written.target[o], own});
      probability.resize(outcomes.size());
      probability[merged] += written.probability[o];
    }
    if (rows.size() == 1) source[c] = rows[0];
    for (int& row : rows) {
      if (row != source[c]) source.push_back(row);
      row = row == source[c] ? -1 : static_cast<int>(source.size()) - 1;
    }
    for (const int i : Range{0, outcomes.size()}) {
      mdp_.arena.add_outcome(outcomes[i][0], outcomes.size() == 1 ? 1 : probability[i],
                             rows[outcomes[i][1]]);
    }
    mdp_.arena.end_choice();
  }
  for (Payoff* part : parts) {
    std::vector<Sum> units(source.size());
    for (std::size_t row = 0; row < source.size(); ++row) units[row] = part->units[source[row]];
    part->units = std::move(units);
  }
}

void MdpBuilder::end_vertex() {
  mdp_.arena.end_vertex();
  const Range choices = mdp_.arena.choices(mdp_.arena.vertex_count() - 1);
  if (choices.size() == 0) {
    throw input_error("Vertex " + quote(mdp_.vertices.back().id) +
                      " has no successor. Give it one, which may be the vertex itself.");
  }
  record({first_row_[choices.first], first_row_.back()}, vertex_pay_);
}

void MdpBuilder::record(Range rows, std::span<const Number> pay) {
  if (!pay.empty() && pay.size() != entries_.size()) {
    throw input_error("Vertex " + quote(mdp_.vertices.back().id) +
                      " needs exactly one number for each payoff.");
  }
  for (std::size_t i = 0; i < pay.size(); ++i) {
    if (pay[i].numerator != 0) entries_[i].push_back({rows, pay[i]});
  }
}

}  // namespace winmp
