#include "window/terms/terms.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

namespace winmp {
namespace {

using Op = Expression::Op;
using Node = Expression::Node;

// A node of an expression times a number.
struct Summand {
  int node;
  double factor;
};

// Opens up sums and constant multiples, down to numbers, variables and nonlinear nodes.
std::vector<Summand> summands(const Expression& expression, int root) {
  const std::vector<Node>& nodes = expression.nodes();
  std::vector<Summand> found;
  std::vector<Summand> open{{root, 1}};
  while (!open.empty()) {
    const auto [index, factor] = open.back();
    open.pop_back();
    const Node& node = nodes[index];
    const auto is_number = [&](int i) { return nodes[i].op == Op::kNumber; };
    if (node.op == Op::kAdd || node.op == Op::kSubtract) {
      open.push_back({node.b, node.op == Op::kAdd ? factor : -factor});
      open.push_back({node.a, factor});
    } else if (node.op == Op::kNegate) {
      open.push_back({node.a, -factor});
    } else if (node.op == Op::kMultiply && is_number(node.a)) {
      open.push_back({node.b, factor * nodes[node.a].number});
    } else if (node.op == Op::kMultiply && is_number(node.b)) {
      open.push_back({node.a, factor * nodes[node.b].number});
    } else if (node.op == Op::kDivide && is_number(node.b)) {
      open.push_back({node.a, factor / nodes[node.b].number});
    } else {
      found.push_back({index, factor});
    }
  }
  return found;
}

// Whole weights by payoff, which apply to units. The first payoff gives the feature its scale.
using Combination = std::map<int, std::int64_t>;

// scale × the mean of a combination + offset.
struct Affine {
  Combination weights;
  double scale = 0;
  double offset = 0;
};

// A subexpression such as income - 2 * cost, if it is affine in several payoffs with simple ratios.
std::optional<Affine> as_combination(const Expression& expression, int root, const Mdp& mdp) {
  Affine affine;
  std::map<int, double> factors;
  for (const auto [index, factor] : summands(expression, root)) {
    const Node& node = expression.nodes()[index];
    if (node.op == Op::kVariable) {
      factors[node.variable] += factor;
    } else if (node.op == Op::kNumber) {
      affine.offset += factor * node.number;
    } else {
      return {};
    }
  }
  if (factors.size() < 2) return {};
  const auto [first, first_factor] = *factors.begin();
  std::int64_t multiple = 1;
  for (const auto& [payoff, factor] : factors) {
    const std::optional<Number> ratio = as_fraction(
        factor * mdp.payoffs[payoff].mean(1, 1) / (first_factor * mdp.payoffs[first].mean(1, 1)),
        10'000);
    const std::vector<Sum>& units = mdp.payoffs[payoff].units;
    if (!ratio ||
        std::any_of(units.begin(), units.end(), [](Sum x) { return magnitude(x) > 1'000'000'000; }))
      return {};
    const std::int64_t more = ratio->denominator / std::gcd(multiple, ratio->denominator);
    multiple *= more;
    if (multiple > 10'000) return {};
    for (auto& weight : affine.weights) weight.second *= more;
    affine.weights[payoff] = ratio->numerator * (multiple / ratio->denominator);
  }
  affine.scale = first_factor;
  return affine;
}

// Copies parts of an expression into a term, numbering features as they come.
class TermWriter {
 public:
  TermWriter(const Expression& source, const Mdp& mdp, bool combine)
      : source_(source), mdp_(mdp), combine_(combine) {}

  void add(Summand summand) {
    const int before = function_.root();
    const int part = scaled(copy(summand.node), summand.factor);
    if (before >= 0) function_.add({Op::kAdd, before, part});
  }

  [[nodiscard]] const std::map<Combination, int>& features() const { return features_; }

  Term finish(const Region& region) && {
    Term term{std::move(function_), std::vector<Payoff>(features_.size())};
    for (const auto& [weights, index] : features_) {
      const Payoff& first = mdp_.payoffs[weights.begin()->first];
      Payoff& feature = term.features[index];
      feature = {first.name, std::vector<Sum>(region.choice.size()),
                 first.divisor * weights.begin()->second, first.exponent};
      for (const auto& [payoff, weight] : weights) {
        for (std::size_t c = 0; c < region.choice.size(); ++c) {
          feature.units[c] += weight * mdp_.payoffs[payoff].units[region.choice[c]];
        }
      }
    }
    return term;
  }

 private:
  int scaled(int node, double factor) {
    return factor == 1 ? node
                       : function_.add({Op::kMultiply, node, function_.add({.number = factor})});
  }

  int feature(const Combination& weights) {
    const int index =
        features_.try_emplace(weights, static_cast<int>(features_.size())).first->second;
    return function_.add({.op = Op::kVariable, .variable = index});
  }

  // Without recursion, since a long sum is a deep tree.
  int copy(int root) {
    std::map<int, int> copied{{-1, -1}};
    for (std::vector<int> open{root}; !open.empty();) {
      const int index = open.back();
      Node node = source_.nodes()[index];
      if (const std::optional<Affine> affine =
              combine_ ? as_combination(source_, index, mdp_) : std::nullopt) {
        const int varying = scaled(feature(affine->weights), affine->scale);
        copied[index] =
            function_.add({Op::kAdd, varying, function_.add({.number = affine->offset})});
      } else if (node.op == Op::kVariable) {
        copied[index] = feature({{node.variable, 1}});
      } else {
        for (const int operand : {node.c, node.b, node.a}) {
          if (!copied.contains(operand)) open.push_back(operand);
        }
        if (open.back() != index) continue;
        copied[index] =
            function_.add({node.op, copied[node.a], copied[node.b], copied[node.c], node.number});
      }
      open.pop_back();
    }
    return copied[root];
  }

  const Expression& source_;
  const Mdp& mdp_;
  bool combine_;
  Expression function_;
  std::map<Combination, int> features_;
};

// Combining payoffs changes the last bit of a mean, which these operations could magnify.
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
TermWriter write(const Expression& expression, const std::vector<Summand>& parts, const Mdp& mdp) {
  TermWriter plain(expression, mdp, false);
  for (const Summand& part : parts) plain.add(part);
  if (plain.features().size() < 2 || expression.root() > 500 || !tolerates_rounding(expression))
    return plain;
  TermWriter combined(expression, mdp, true);
  for (const Summand& part : parts) combined.add(part);
  return combined.features().size() < plain.features().size() ? combined : plain;
}

}  // namespace

Term whole_term(const Expression& expression, const Mdp& mdp, const Region& region) {
  return write(expression, {{expression.root(), 1}}, mdp).finish(region);
}

Terms split_eval(const Problem& problem, const Region& region, bool joint) {
  const Expression& eval = problem.eval;
  Terms terms{.step_cost = std::vector<double>(region.choice.size())};
  std::map<std::vector<Combination>, std::vector<Summand>> groups;
  for (const Summand& summand : summands(eval, eval.root())) {
    const Node& node = eval.nodes()[summand.node];
    if (node.op == Op::kNumber) {
      terms.constant += summand.factor * node.number;
    } else if (node.op == Op::kVariable) {
      for (std::size_t c = 0; c < region.choice.size(); ++c) {
        terms.step_cost[c] +=
            summand.factor * problem.mdp.payoffs[node.variable].value(region.choice[c]);
      }
    } else {
      std::vector<Combination> key;
      if (!joint) {
        const TermWriter alone = write(eval, {summand}, problem.mdp);
        for (const auto& feature : alone.features()) key.push_back(feature.first);
      }
      groups[key].push_back(summand);
    }
  }
  for (const auto& group : groups) {
    terms.nonlinear.push_back(write(eval, group.second, problem.mdp).finish(region));
  }
  return terms;
}

}  // namespace winmp
