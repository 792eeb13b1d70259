// From the start to the end components: where to stay, and how to get there.
#pragma once

#include <vector>

#include "chain/long_run.hpp"
#include "classic/quotient.hpp"
#include "model/solver_status.hpp"

namespace winmp {

struct Route {
  SolverStatus status = SolverStatus::kCapped;  // Converged if the bound meets the value.
  std::vector<int> policy;                      // by node of the quotient
  std::vector<double> value;                    // by node: the policy's own
  double lower_bound = -kInfinity;              // From the start. Certified, whatever the status.
};

class Router {
 public:
  // The arguments must outlive it. See Quotient.
  Router(const Arena& arena, int start, const std::vector<Region>& components);

  // `worth` says what staying in each component costs. Infinity forbids it; if that cannot be
  // avoided, value and bound are infinite. When told to stop, it returns the policy that it has.
  [[nodiscard]] Route solve(const std::vector<double>& worth) const;

  // The policy's value from the start.
  [[nodiscard]] double value(const Route& route) const {
    return route.value[quotient_.node[start_]];
  }

  // Of a pair: its component and its number in the strategy there, or -1 on the way.
  struct Origin {
    int component = -1;
    int pair = -1;
  };

  // Follows the route without memory, and then stays[i] in component i: one bottom component, which
  // may be empty where no run stays.
  [[nodiscard]] Strategy strategy(const Route& route, const std::vector<const Strategy*>& stays,
                                  std::vector<Origin>* origins = nullptr) const;

  // By vertex: the route's choice, or -1 at `arrived` vertices of the components where it stays.
  [[nodiscard]] std::vector<int> choices(const Route& route,
                                         const std::vector<bool>& arrived) const;

  // By component: the probability that the route stays there.
  [[nodiscard]] Proportions shares(const Route& route) const;
  // By component: the policy's value from there.
  [[nodiscard]] std::vector<double> values_by_component(const Route& route) const {
    return {route.value.begin(), route.value.begin() + std::ssize(components_)};
  }

  [[nodiscard]] bool stays_in(const Route& route, int component) const {
    return quotient_.origin[route.policy[component]] < 0;
  }

 private:
  const Arena& arena_;
  int start_;
  const std::vector<Region>& components_;
  Quotient quotient_;
};

}  // namespace winmp
