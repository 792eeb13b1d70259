// A deterministic controller that scores its choices from tables over the open windows.
//
// At a vertex with one allowed choice it takes that. Otherwise it takes the first with the least
//
//   cost(choice) + Σ over outcomes of p × min over the target's pairs q of
//                  (bias(q) + Σ over tables and open windows of score(q, the window's next cell)).
//
// A window opens at every step. Entering another part forgets those that are open.
#pragma once

#include <span>
#include <vector>

#include "model/mdp.hpp"

namespace winmp {

struct SlidingController {
  // One term's view of a window: an automaton that starts in cell 0 and reads one letter a step.
  struct Table {
    // The step from age t to age t + 1.
    struct Layer {
      std::vector<int> next;      // [cell at age t × letters + letter]: the cell at age t + 1
      int width = 0;              // The cells at age t + 1.
      std::vector<double> score;  // [pair × width + cell at age t + 1]; infinity forbids
    };
    int letters = 0;
    std::vector<int> letter;  // by outcome of the part: the MDP's outcomes of `choices`, in order
    std::vector<Layer> layers;
  };

  // Parts have no vertex in common, and cover all that `start` can reach. Only a vertex's single
  // allowed choice may leave its part.
  struct Part {
    std::vector<int> vertices;    // The MDP's, ascending.
    std::vector<int> first_pair;  // by own vertex, and one past the end
    std::vector<int> choices;     // The MDP's that are allowed, ascending; some at each vertex.
    std::vector<double> cost;     // by own choice
    std::vector<double> bias;     // by pair; infinity forbids
    std::vector<Table> tables;
  };

  int start = 0;  // A vertex.
  std::vector<Part> parts;
};

// A part that takes choice[v] at each vertex v of the MDP where that is not negative.
SlidingController::Part fixed_choices(const std::vector<int>& choice);

// Throws an input error for anything that does not fit the MDP, or itself.
void validate(const Mdp& mdp, const SlidingController& controller);

// The controller at work. The arguments must outlive it.
class SlidingRun {
 public:
  SlidingRun(const Mdp& mdp, const SlidingController& controller);

  [[nodiscard]] int vertex() const { return vertex_; }
  // A choice of the MDP.
  [[nodiscard]] int choose() const;
  // Takes an outcome of the MDP, of an allowed choice.
  void advance(int outcome);
  // Goes to one of the controller's vertices, with no window open.
  void restart_at(int vertex);

  // What the formula's minimum is for each outcome of an allowed choice at this vertex.
  [[nodiscard]] std::span<const double> outcome_scores(int choice) const;

  // All that the future depends on, in a fixed number of integers.
  [[nodiscard]] std::vector<int> state() const;
  void restore(std::span<const int> state);

 private:
  struct Place {
    int part = -1;
    Range pairs;
    Range choices;  // The part's own.
  };

  [[nodiscard]] const SlidingController::Part& part() const;
  [[nodiscard]] double score_of(int outcome, int own_outcome) const;

  const Arena& arena_;
  const SlidingController& controller_;
  std::vector<Place> place_;      // by vertex
  std::vector<int> own_outcome_;  // by outcome of the MDP: its number in its part
  std::size_t state_length_ = 0;

  int vertex_ = 0;
  int age_ = 0;                         // Steps in this part, up to its longest table.
  std::vector<int> cells_;              // by table, then by age
  mutable std::vector<double> scores_;  // by outcome of the vertex, once computed
  mutable bool scored_ = false;
};

}  // namespace winmp
