// Builds an Mdp vertex by vertex, and enforces the rules that all model formats share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/mdp.hpp"
#include "model/number.hpp"
#include "model/payoff_units.hpp"

namespace winmp {

struct Outcome {
  int target = 0;  // May be a vertex that is added later.
  double probability = 1;
};

// Of a model, or of as much of it as is known.
struct MdpSize {
  std::int64_t vertices = 0;
  std::int64_t choices = 0;
  std::int64_t transitions = 0;
  std::int64_t payoffs = 0;

  // Throws if it is past a limit. Readers call this early, as building so much takes seconds.
  void check() const;
};

// Errors name the vertex but have no location: a reader adds that.
class MdpBuilder {
 public:
  explicit MdpBuilder(std::vector<std::string> payoff_names);

  // Starts the next vertex and returns its index. Ids must be unique, which the caller ensures.
  // `pay` is empty, or has a number for each payoff.
  int add_vertex(Vertex vertex, std::span<const Number> pay = {});

  // Adds a choice to the latest vertex. Outcomes of probability 0 are dropped, those with the same
  // target and pay are added up, and a sum within 1e-5 of 1 is rescaled. `outcome_pay` is empty, or
  // has a number for each payoff of the first outcome, then of the second, and so on.
  void add_choice(std::span<const Outcome> outcomes, std::string action = {},
                  std::span<const Number> pay = {}, std::span<const Number> outcome_pay = {});

  // A choice whose outcomes all pay the same has that in its own row.
  Mdp build(std::optional<int> initial = {}) &&;

 private:
  void end_vertex();
  void settle_rows();
  void record(Range rows, std::span<const Number> pay);

  Mdp mdp_;
  std::vector<Number> vertex_pay_;
  // Until build(), every outcome that pays has a row, and these follow their choice's.
  std::vector<std::vector<PayEntry>> entries_;  // by payoff: what is not zero
  std::vector<int> first_row_{0};               // by choice, and one past the end
};

}  // namespace winmp
