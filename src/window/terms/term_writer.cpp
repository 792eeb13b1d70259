#include "window/terms/term_writer.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "window/polling.hpp"

namespace winmp {
namespace {

using Op = Expression::Op;
using Node = Expression::Node;

// scale × a feature + offset.
struct Affine {
  FeatureName feature;
  Precise scale;
  Precise offset;
};

bool has_small_units(const Payoff& payoff) {
  poll_after(payoff.units.size());
  return payoff.finer.empty() && std::all_of(payoff.units.begin(), payoff.units.end(),
                                             [](Sum x) { return magnitude(x) <= 1'000'000'000; });
}

// A subexpression such as income - 2 * cost, if it is affine in several means of one length, with
// simple ratios.
std::optional<Affine> as_combination(const Measure& measure, int root) {
  const std::vector<Payoff>& payoffs = measure.problem().mdp.payoffs;
  Affine affine;
  FeatureName& feature = affine.feature;
  std::map<int, Precise> factors;
  for (const auto& [index, factor] : summands(measure.expression(), root)) {
    const Node& node = measure.expression().nodes()[index];
    if (node.op == Op::kNumber) {
      affine.offset = affine.offset + factor * node.precise_number();
      continue;
    }
    const Reading reading = node.reading(measure.problem().window);
    if (factors.empty()) feature.steps = reading.steps;
    if (node.op != Op::kVariable || reading.fold != Fold::kMean || reading.steps != feature.steps)
      return {};
    factors[node.variable] = factors[node.variable] + factor;
  }
  if (factors.size() < 2) return {};
  const auto [first, first_factor] = *factors.begin();
  std::int64_t multiple = 1;
  for (const auto& [payoff, factor] : factors) {
    const std::optional<Number> ratio = as_fraction(
        (payoffs[payoff].precise_mean(factor, 1) / payoffs[first].precise_mean(first_factor, 1))
            .nearest,
        kSimpleDenominator);
    if (!ratio || !has_small_units(payoffs[payoff])) return {};
    const std::int64_t more = ratio->denominator / std::gcd(multiple, ratio->denominator);
    multiple *= more;
    if (multiple > kSimpleDenominator) return {};
    for (auto& weight : feature.weights) weight.second *= more;
    feature.weights[payoff] = ratio->numerator * (multiple / ratio->denominator);
  }
  affine.scale = first_factor;
  return affine;
}

Feature mean_feature(const Mdp& mdp, const FeatureName& name, const std::vector<int>& rows) {
  const auto [leader, lead_weight] = *name.weights.begin();
  const Payoff& first = mdp.payoffs[leader].part(name.part);
  Feature feature{
      name.fold,
      name.steps,
      {first.name, std::vector<Sum>(rows.size()), first.divisor * lead_weight, first.exponent}};
  for (const auto& [payoff, weight] : name.weights) {
    const std::vector<Sum>& units = mdp.payoffs[payoff].part(name.part).units;
    for (std::size_t o = 0; o < rows.size(); ++o)
      feature.payoff.units[o] += weight * units[rows[o]];
    poll_after(5 * rows.size());
  }
  return feature;
}

Feature extreme_feature(const Mdp& mdp, const FeatureName& name, const std::vector<int>& rows) {
  const Payoff& payoff = mdp.payoffs[name.weights.begin()->first];
  const auto before = [&](Precise a, Precise b) { return displaces(name.fold, b, a); };
  std::set<Precise, decltype(before)> levels(before);
  for (const int row : rows) {
    levels.insert(payoff.precise_value(row));
    poll_after(50);
  }
  Feature feature{name.fold, name.steps, {payoff.name}, {levels.begin(), levels.end()}};
  for (const int row : rows) {
    feature.payoff.units.push_back(std::lower_bound(feature.levels.begin(), feature.levels.end(),
                                                    payoff.precise_value(row), before) -
                                   feature.levels.begin());
    poll_after(50);
  }
  return feature;
}

// Copies parts of an expression into a term, numbering features as they come.
class TermWriter {
 public:
  TermWriter(const Measure& measure, const std::vector<Summand>& parts, bool combine)
      : measure_(measure), combine_(combine) {
    for (const Summand& summand : parts) {
      const int before = function_.root();
      const int part = scaled(copy(summand.node), summand.factor);
      if (before >= 0) function_.add({Op::kAdd, before, part});
    }
  }

  [[nodiscard]] const std::map<FeatureName, int>& features() const { return features_; }

  Term finish(const std::vector<int>& rows) && {
    const Mdp& mdp = measure_.problem().mdp;
    Term term{std::move(function_), std::vector<Feature>(features_.size())};
    for (const auto& [name, index] : features_) {
      term.features[index] = name.fold == Fold::kMean ? mean_feature(mdp, name, rows)
                                                      : extreme_feature(mdp, name, rows);
    }
    return term;
  }

 private:
  int scaled(int node, Precise factor) {
    return factor == 1 ? node
                       : function_.add({Op::kMultiply, node, function_.add(Node::of(factor))});
  }

  int feature(const FeatureName& name) {
    const int index = features_.try_emplace(name, static_cast<int>(features_.size())).first->second;
    return function_.add({.op = Op::kVariable, .variable = index});
  }

  int variable(const Reading& reading) {
    FeatureName name{{{reading.payoff, 1}}, 0, reading.fold, reading.steps};
    int sum = feature(name);
    const int parts = measure_.problem().mdp.payoffs[reading.payoff].parts().size();
    while (reading.fold == Fold::kMean && ++name.part < parts)
      sum = function_.add({Op::kAdd, sum, feature(name)});
    return sum;
  }

  // Without recursion, since a long sum is a deep tree.
  int copy(int root) {
    std::map<int, int> copied{{-1, -1}};
    for (std::vector<int> open{root}; !open.empty();) {
      const int index = open.back();
      Node node = measure_.expression().nodes()[index];
      if (const std::optional<Affine> affine =
              combine_ ? as_combination(measure_, index) : std::nullopt) {
        const int varying = scaled(feature(affine->feature), affine->scale);
        copied[index] = function_.add({Op::kAdd, varying, function_.add(Node::of(affine->offset))});
      } else if (node.op == Op::kVariable) {
        copied[index] = variable(node.reading(measure_.problem().window));
      } else {
        for (const int operand : {node.c, node.b, node.a}) {
          if (!copied.contains(operand)) open.push_back(operand);
        }
        if (open.back() != index) continue;
        for (int* operand : {&node.a, &node.b, &node.c}) *operand = copied[*operand];
        copied[index] = function_.add(node);
      }
      open.pop_back();
    }
    return copied[root];
  }

  const Measure& measure_;
  bool combine_;
  Expression function_;
  std::map<FeatureName, int> features_;
};

// A combination's ratios may be off in the last bit, which these operations could magnify.
bool tolerates_rounding(const Expression& expression) {
  const std::vector<Node>& nodes = expression.nodes();
  const auto is_sum = [&](int i) {
    return nodes[i].op == Op::kAdd || nodes[i].op == Op::kSubtract;
  };
  return std::none_of(nodes.begin(), nodes.end(), [&](const Node& node) {
    const bool tests =
        node.op == Op::kIf || node.op == Op::kNot || node.op == Op::kAnd || node.op == Op::kOr;
    return node.op == Op::kFloor || node.op == Op::kCeil || (tests && is_sum(node.a));
  });
}

// Combines payoffs only where that leaves fewer features.
TermWriter thriftiest_writer(const Measure& measure, const std::vector<Summand>& parts) {
  const Expression& expression = measure.expression();
  TermWriter plain(measure, parts, false);
  if (plain.features().size() < 2 || expression.root() > 500 || !tolerates_rounding(expression))
    return plain;
  TermWriter combined(measure, parts, true);
  return combined.features().size() < plain.features().size() ? combined : plain;
}

}  // namespace

std::vector<FeatureName> feature_names(const Measure& measure, Summand summand) {
  const TermWriter writer = thriftiest_writer(measure, {summand});
  std::vector<FeatureName> names;
  for (const auto& feature : writer.features()) names.push_back(feature.first);
  return names;
}

Term write_term(const Measure& measure, const std::vector<Summand>& parts,
                const std::vector<int>& rows) {
  return thriftiest_writer(measure, parts).finish(rows);
}

}  // namespace winmp
