// The Markov decision process, in compressed rows: vertex → choices → outcomes.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/number.hpp"

namespace winmp {

// The integers first, ..., last - 1, for range-based loops.
struct Range {
  struct Iterator {
    int value;
    int operator*() const { return value; }
    void operator++() { ++value; }
    bool operator!=(Iterator other) const { return value < other.value; }
  };
  int first = 0;
  int last = 0;

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {last}; }
  [[nodiscard]] int size() const { return last - first; }
};

// The moves of an MDP without names or payoffs. Choices and outcomes are numbered throughout.
// The outcomes of one choice have positive probabilities that sum to 1, and differ in their target
// or in what they pay.
struct Arena {
  std::vector<int> first_choice{0};   // by vertex, and one past the end
  std::vector<int> first_outcome{0};  // by choice, and one past the end
  std::vector<int> target;            // by outcome
  std::vector<double> probability;    // by outcome
  std::vector<int> paying_row;        // by outcome, as own_row(); empty if no outcome has one

  [[nodiscard]] int vertex_count() const { return static_cast<int>(first_choice.size()) - 1; }
  [[nodiscard]] int choice_count() const { return static_cast<int>(first_outcome.size()) - 1; }
  [[nodiscard]] int outcome_count() const { return static_cast<int>(target.size()); }
  [[nodiscard]] Range vertices() const { return {0, vertex_count()}; }
  [[nodiscard]] Range choices(int v) const { return {first_choice[v], first_choice[v + 1]}; }
  [[nodiscard]] Range outcomes(int c) const { return {first_outcome[c], first_outcome[c + 1]}; }
  // The outcomes of all the choices of a vertex.
  [[nodiscard]] Range edges(int v) const {
    return {first_outcome[first_choice[v]], first_outcome[first_choice[v + 1]]};
  }

  // Where an outcome has a pay of its own: the row of the MDP's Payoff::units that has the whole
  // step's. Otherwise -1, and the step pays its choice's row.
  [[nodiscard]] int own_row(int o) const { return paying_row.empty() ? -1 : paying_row[o]; }

  // To build an arena, add a choice's outcomes and end it, and end a vertex after its choices.
  void add_outcome(int to, double p, int row = -1) {
    if (row >= 0 || !paying_row.empty()) {
      paying_row.resize(target.size(), -1);
      paying_row.push_back(row);
    }
    target.push_back(to);
    probability.push_back(p);
  }
  void end_choice() { first_outcome.push_back(outcome_count()); }
  void end_vertex() { first_choice.push_back(choice_count()); }
};

// One payoff function. Row r pays units[r] / divisor × 10^exponent. The first rows are the
// choices, and any further ones belong to outcomes that pay.
struct Payoff {
  std::string name;
  std::vector<Sum> units;
  std::int64_t divisor = 1;
  int exponent = 0;

  // One unit spans 31 digits. Where the payoffs span more, as beside a penalty of 1e30, the smaller
  // ones are in these further parts, and a row pays the sum of all parts.
  std::vector<Payoff> finer{};

  [[nodiscard]] Range parts() const { return {0, 1 + static_cast<int>(finer.size())}; }
  [[nodiscard]] const Payoff& part(int i) const { return i == 0 ? *this : finer[i - 1]; }

  // Of this part alone: the mean of `steps` payoffs whose units add up to `sum`.
  [[nodiscard]] double mean(Sum sum, int steps) const;
  [[nodiscard]] Precise precise_mean(Precise sum, int steps) const;

  // Of all parts. `sums` starts with one for each.
  [[nodiscard]] Precise precise_mean(std::span<const Sum> sums, int steps) const;
  [[nodiscard]] Precise precise_value(int row) const;
  [[nodiscard]] double value(int row) const {
    return finer.empty() ? mean(units[row], 1) : precise_value(row).nearest;
  }
  // What a row pays, as Number::parse reads it: "2", "-1.5" or "1/3".
  [[nodiscard]] std::string text(int row) const;
};

// How a vertex was written. Algorithms need not care; strategies are printed accordingly.
enum class VertexKind : std::uint8_t {
  kControlled,  // One sure choice for each successor.
  kChance,      // A single choice.
  kActions,     // Named choices.
};

struct Vertex {
  std::string id;
  VertexKind kind = VertexKind::kControlled;
  int memory = 0;  // Its own number of memory states, or 0 to follow K.
  std::optional<std::array<double, 2>> position{};
};

// Made by MdpBuilder. A choice's payoff includes its vertex's.
struct Mdp {
  Arena arena;
  std::vector<Vertex> vertices;
  std::vector<std::string> actions;  // by choice; empty unless the vertex is kActions
  std::vector<Payoff> payoffs;
  std::optional<int> initial;

  [[nodiscard]] std::vector<std::string> payoff_names() const;
};

// Rounds every payoff to the nearest multiple of a positive `step`. The arena stays as it is,
// so a strategy is one of both models.
void round_payoffs(Mdp& mdp, Number step);

}  // namespace winmp
