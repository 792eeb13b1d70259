#include "formats/strategies/model_names.hpp"

#include <cmath>

#include "formats/tolerances.hpp"

namespace winmp {

ModelNames::ModelNames(const Mdp& mdp, const std::vector<Payoff>& payoffs)
    : mdp_(mdp), payoffs_(payoffs), outcomes_(mdp.arena) {
  for (const Vertex& vertex : mdp.vertices) ids_.add(vertex.id);
}

int ModelNames::choice(int vertex, const std::string& name) {
  const Vertex& own = mdp_.vertices[vertex];
  const int first = mdp_.arena.first_choice[vertex];
  if (own.kind == VertexKind::kChance) {
    if (name.empty()) return first;
    throw input_error("Only chance moves at vertex " + quote(own.id) + ". Remove its choice.");
  }
  if (indexed_ != vertex) {
    indexed_ = vertex;
    choices_ = NameIndex(own.kind == VertexKind::kActions ? "action" : "successor");
    for (const int c : mdp_.arena.choices(vertex)) choices_.add(*choice_name(mdp_, vertex, c));
  }
  return first + choices_.find(name, choices_.contains(name) ? "" : "vertex " + quote(own.id));
}

std::optional<int> ModelNames::outcome(int choice, int target, std::span<const double> pay) const {
  const std::span<const int> outcomes = outcomes_.leading_to(choice, target);
  if (outcomes.size() < 2) return outcomes.empty() ? std::nullopt : std::optional(outcomes[0]);
  const std::string to = quote(mdp_.vertices[target].id);
  if (pay.size() != payoffs_.size()) {
    throw input_error("Several outcomes lead to " + to +
                      ". Say which one by its \"pay\": the whole step's payoffs, as a list.");
  }
  std::optional<int> nearest;
  double least = tolerance::kWrittenPay;
  for (const int o : outcomes) {
    double distance = 0;
    for (std::size_t i = 0; i < pay.size(); ++i) {
      const double own = payoffs_[i].value(pay_row(mdp_.arena, choice, o));
      if (own != pay[i]) distance += std::abs(own - pay[i]) / (std::abs(own) + std::abs(pay[i]));
    }
    if (!(distance < least)) continue;
    least = distance;
    nearest = o;
  }
  if (nearest) return nearest;
  throw input_error("No outcome that leads to " + to +
                    " has this \"pay\". Write the whole step's payoffs, as the model has them.");
}

}  // namespace winmp
