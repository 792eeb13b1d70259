#include "window/terms/terms.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "model/tuple_set.hpp"
#include "window/polling.hpp"
#include "window/terms/summands.hpp"
#include "window/terms/term_writer.hpp"

namespace winmp {
namespace {

// What an expression gives on a window all of whose steps pay one row.
class RowValues {
 public:
  RowValues(const Measure& measure, Expression expression)
      : measure_(measure),
        payoffs_(measure.problem().mdp.payoffs),
        expression_(std::move(expression)),
        used_(expression_.variables()),
        paid_(payoffs_.size()) {
    for (const int i : used_) {
      for (const int part : payoffs_[i].parts()) parts_.push_back(&payoffs_[i].part(part));
    }
    key_.resize(parts_.size());
    known_ = TupleSet<Sum>(key_.size());
  }

  // Large models mostly have few different rows, which are worth remembering.
  Precise operator()(int row) {
    poll_after(20 + 10 * key_.size());
    if (known_.size() > 4096) return compute(row);
    for (std::size_t i = 0; i < parts_.size(); ++i) key_[i] = parts_[i]->units[row];
    const int index = known_.insert(key_);
    if (index == std::ssize(values_)) values_.push_back(compute(row));
    return values_[index];
  }

 private:
  Precise compute(int row) {
    poll_after(10 * expression_.nodes().size());
    for (const int i : used_) paid_[i] = payoffs_[i].precise_value(row);
    const Precise value = expression_.precisely(paid_);
    if (std::isfinite(value.nearest)) return value;
    std::vector<Precise> readings;
    for (const Reading& reading : measure_.readings())
      readings.push_back(payoffs_[reading.payoff].precise_value(row));
    measure_.throw_not_finite(readings);
  }

  const Measure& measure_;
  const std::vector<Payoff>& payoffs_;
  Expression expression_;
  std::vector<int> used_;
  std::vector<Precise> paid_;
  std::vector<const Payoff*> parts_;
  std::vector<Sum> key_;
  TupleSet<Sum> known_{0};
  std::vector<Precise> values_;
};

StepCosts step_costs(RowValues value_of, const Arena& arena, const std::vector<int>& rows) {
  std::vector<Precise> values(rows.size());
  Precise base = kInfinity;
  double largest = 0;
  for (std::size_t o = 0; o < rows.size(); ++o) {
    values[o] = o > 0 && rows[o] == rows[o - 1] ? values[o - 1] : value_of(rows[o]);
    if (std::abs(values[o].nearest) < std::abs(base.nearest)) base = values[o];
    largest = std::max(largest, std::abs(values[o].nearest));
  }
  if (!std::isfinite(largest + std::abs(base.nearest))) base = 0;
  StepCosts costs{base.nearest, std::vector<double>(rows.size()),
                  std::vector<double>(arena.choice_count())};
  for (const int c : Range{0, arena.choice_count()}) {
    const int first = arena.first_outcome[c];
    double expected = 0;
    bool alike = true;
    for (const int o : arena.outcomes(c)) {
      costs.outcome_cost[o] = (values[o] - base).nearest;
      expected += arena.probability[o] * costs.outcome_cost[o];
      alike = alike && costs.outcome_cost[o] == costs.outcome_cost[first];
    }
    costs.step_cost[c] = alike ? costs.outcome_cost[first] : expected;
  }
  return costs;
}

// By node: the most steps that it reads.
std::vector<int> steps_read(const Expression& expression, int window) {
  std::vector<int> steps;
  for (const Expression::Node& node : expression.nodes()) {
    int most = node.op == Expression::Op::kVariable ? node.reading(window).steps : 0;
    for (const int operand : {node.a, node.b, node.c})
      most = std::max(most, operand < 0 ? 0 : steps[operand]);
    steps.push_back(most);
  }
  return steps;
}

}  // namespace

Term whole_term(const Measure& measure, const Region& region) {
  return write_term(measure, {{measure.expression().root(), 1}}, region.pay_rows());
}

Terms split_eval(const Measure& measure, const Region& region, bool joint) {
  const Expression& expression = measure.expression();
  const std::vector<int> rows = region.pay_rows();
  if (measure.steps() == 1) return {step_costs({measure, expression}, region.arena, rows)};

  const std::vector<int> steps = steps_read(expression, measure.problem().window);
  std::vector<Summand> by_step;
  std::map<std::vector<FeatureName>, std::vector<Summand>> groups;
  for (const Summand& summand : summands(expression, expression.root())) {
    const Expression::Node& node = expression.nodes()[summand.node];
    if (steps[summand.node] <= 1 ||
        (node.op == Expression::Op::kVariable && node.fold == Fold::kMean)) {
      by_step.push_back(summand);
    } else {
      groups[joint ? std::vector<FeatureName>() : feature_names(measure, summand)].push_back(
          summand);
    }
  }
  Terms terms{step_costs({measure, sum_of(expression, by_step)}, region.arena, rows)};
  for (const auto& group : groups)
    terms.nonlinear.push_back(write_term(measure, group.second, rows));
  return terms;
}

}  // namespace winmp
