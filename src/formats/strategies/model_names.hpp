// Finds the vertices, choices and outcomes that a strategy's file names. Errors have no location.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/json/name_index.hpp"
#include "policy/steps.hpp"

namespace winmp {

class ModelNames {
 public:
  // `payoffs` are those of the model as it is written, before any rounding.
  ModelNames(const Mdp& mdp, const std::vector<Payoff>& payoffs);

  [[nodiscard]] const Mdp& mdp() const { return mdp_; }
  [[nodiscard]] const std::vector<Payoff>& payoffs() const { return payoffs_; }
  [[nodiscard]] bool has_vertex(const std::string& id) const { return ids_.contains(id); }
  [[nodiscard]] int vertex(const std::string& id) const { return ids_.find(id, "the strategy"); }
  // By its action or its successor. The one choice of a chance vertex has no name.
  int choice(int vertex, const std::string& name);
  // `pay` is needed only where several outcomes lead to `target`. Nothing if none does.
  [[nodiscard]] std::optional<int> outcome(int choice, int target,
                                           std::span<const double> pay) const;

 private:
  const Mdp& mdp_;
  const std::vector<Payoff>& payoffs_;
  NameIndex ids_{"vertex"};
  OutcomeIndex outcomes_;
  int indexed_ = -1;  // The vertex that `choices_` is for.
  NameIndex choices_{""};
};

}  // namespace winmp
