// The variables of a model whose vertices are named by their values, as in "queue=2,busy=true".
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/mdp.hpp"

namespace winmp {

// The id of the vertex that draws one of several initial states.
inline constexpr std::string_view kStartId = "(start)";

class Valuations {
 public:
  struct Variable {
    std::string name;
    bool is_boolean = false;
    int low = 0, high = 0;
  };

  // There are variables only if every id, but for kStartId, gives a value to the same ones.
  explicit Valuations(const Mdp& mdp);

  [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
  // By variable, with 1 for true. Empty if the vertex has none.
  [[nodiscard]] std::span<const int> of(int vertex) const;

 private:
  bool add(std::string_view id);

  std::vector<Variable> variables_;
  std::vector<int> values_;
  int start_ = -1;  // The vertex that is left out.
};

}  // namespace winmp
