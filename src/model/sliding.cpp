#include "model/sliding.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>

#include "model/error.hpp"

namespace winmp {
namespace {

void require_of_controller(bool holds, const std::string& fault) {
  if (holds) return;
  throw input_error("The sliding controller does not fit this model: " + fault +
                    ". Use the model that it was made for, or solve again.");
}

bool all_below(const std::vector<int>& items, int limit) {
  return std::all_of(items.begin(), items.end(), [&](int x) { return x >= 0 && x < limit; });
}

bool ascends(const std::vector<int>& items) {
  return std::adjacent_find(items.begin(), items.end(), std::greater_equal<>()) == items.end();
}

bool all_scores(const std::vector<double>& items) {
  return std::all_of(items.begin(), items.end(), [](double x) { return x > -kInfinity; });
}

void validate_table(const SlidingController::Table& table, std::int64_t pairs, int outcomes) {
  require_of_controller(
      std::ssize(table.letter) == outcomes && all_below(table.letter, table.letters),
      "a table lacks a letter for some outcome");
  require_of_controller(!table.layers.empty(), "a table has no layers");
  std::int64_t width = 1;
  for (const SlidingController::Table::Layer& layer : table.layers) {
    require_of_controller(
        std::ssize(layer.next) == width * table.letters && all_below(layer.next, layer.width),
        "a table has a step to a cell that it lacks");
    width = layer.width;
    require_of_controller(std::ssize(layer.score) == pairs * width && all_scores(layer.score),
                          "a table lacks a score for some cell");
  }
}

}  // namespace

SlidingController::Part fixed_choices(const std::vector<int>& choice) {
  SlidingController::Part part{.first_pair = {0}};
  for (int v = 0; v < std::ssize(choice); ++v) {
    if (choice[v] < 0) continue;
    part.vertices.push_back(v);
    part.first_pair.push_back(part.first_pair.back() + 1);
    part.choices.push_back(choice[v]);
  }
  part.cost.resize(part.choices.size());
  part.bias.resize(part.choices.size());
  return part;
}

void validate(const Mdp& mdp, const SlidingController& controller) {
  const Arena& arena = mdp.arena;
  std::vector<const SlidingController::Part*> part_of(arena.vertex_count());
  for (const SlidingController::Part& part : controller.parts) {
    require_of_controller(
        ascends(part.vertices) && all_below(part.vertices, arena.vertex_count()) &&
            ascends(part.choices) && all_below(part.choices, arena.choice_count()),
        "its vertices or choices are not the model's, in order");
    require_of_controller(part.first_pair.size() == part.vertices.size() + 1 &&
                              part.first_pair[0] == 0 && ascends(part.first_pair) &&
                              std::ssize(part.bias) == part.first_pair.back() &&
                              part.cost.size() == part.choices.size() && all_scores(part.bias) &&
                              all_scores(part.cost),
                          "a part lacks a cost or a bias");
    for (const int v : part.vertices) {
      require_of_controller(part_of[v] == nullptr,
                            "vertex " + quote(mdp.vertices[v].id) + " is in two parts");
      part_of[v] = &part;
    }
  }
  require_of_controller(
      all_below({controller.start}, arena.vertex_count()) && part_of[controller.start] != nullptr,
      "its start is in no part");
  for (const SlidingController::Part& part : controller.parts) {
    auto choice = part.choices.begin();
    int outcomes = 0;
    for (const int v : part.vertices) {
      const auto end = std::lower_bound(choice, part.choices.end(), arena.choices(v).last);
      const bool single = end - choice == 1;
      bool fits = choice < end && *choice >= arena.choices(v).first;
      for (; choice < end; ++choice) {
        for (const int o : arena.outcomes(*choice))
          fits = fits &&
                 (single ? part_of[arena.target[o]] != nullptr : part_of[arena.target[o]] == &part);
        outcomes += arena.outcomes(*choice).size();
      }
      if (!fits)
        require_of_controller(
            false, "its choices at " + quote(mdp.vertices[v].id) + " are missing or lead astray");
    }
    require_of_controller(choice == part.choices.end(),
                          "a choice belongs to no vertex of its part");
    for (const SlidingController::Table& table : part.tables)
      validate_table(table, part.first_pair.back(), outcomes);
  }
}

SlidingRun::SlidingRun(const Mdp& mdp, const SlidingController& controller)
    : arena_(mdp.arena),
      controller_(controller),
      place_(arena_.vertex_count()),
      own_outcome_(arena_.outcome_count()) {
  for (int p = 0; p < std::ssize(controller.parts); ++p) {
    const SlidingController::Part& own = controller.parts[p];
    int choice = 0;
    int outcome = 0;
    for (std::size_t i = 0; i < own.vertices.size(); ++i) {
      const int first = choice;
      for (; choice < std::ssize(own.choices) &&
             own.choices[choice] < arena_.choices(own.vertices[i]).last;
           ++choice) {
        for (const int o : arena_.outcomes(own.choices[choice])) own_outcome_[o] = outcome++;
      }
      place_[own.vertices[i]] = {p, {own.first_pair[i], own.first_pair[i + 1]}, {first, choice}};
    }
    std::size_t cells = 0;
    for (const SlidingController::Table& table : own.tables) cells += table.layers.size();
    state_length_ = std::max(state_length_, cells);
  }
  restart_at(controller.start);
}

const SlidingController::Part& SlidingRun::part() const {
  return controller_.parts[place_[vertex_].part];
}

void SlidingRun::restart_at(int vertex) {
  vertex_ = vertex;
  age_ = 0;
  cells_.assign(state_length_, 0);
  scored_ = false;
}

double SlidingRun::score_of(int outcome, int own_outcome) const {
  const Place& to = place_[arena_.target[outcome]];
  if (to.part != place_[vertex_].part) return 0;
  const SlidingController::Part& own = part();
  double least = kInfinity;
  for (const int pair : to.pairs) {
    double sum = own.bias[pair];
    const int* cell = cells_.data();
    for (const SlidingController::Table& table : own.tables) {
      const int letter = table.letter[own_outcome];
      const int open = std::min(age_ + 1, static_cast<int>(table.layers.size()));
      for (int t = 0; t < open; ++t) {
        const SlidingController::Table::Layer& layer = table.layers[t];
        sum += layer.score[static_cast<std::size_t>(pair) * layer.width +
                           layer.next[cell[t] * table.letters + letter]];
      }
      cell += table.layers.size();
    }
    least = std::min(least, sum);
  }
  return least;
}

std::span<const double> SlidingRun::outcome_scores(int choice) const {
  const int first = arena_.edges(vertex_).first;
  if (!scored_) {
    scores_.resize(arena_.edges(vertex_).size());
    for (const int own : place_[vertex_].choices) {
      for (const int o : arena_.outcomes(part().choices[own]))
        scores_[o - first] = score_of(o, own_outcome_[o]);
    }
    scored_ = true;
  }
  const Range outcomes = arena_.outcomes(choice);
  return std::span(scores_).subspan(outcomes.first - first, outcomes.size());
}

int SlidingRun::choose() const {
  const SlidingController::Part& own = part();
  const Range allowed = place_[vertex_].choices;
  int best = own.choices[allowed.first];
  if (allowed.size() == 1) return best;
  double least = kInfinity;
  for (const int i : allowed) {
    const int c = own.choices[i];
    const double* probability = &arena_.probability[arena_.first_outcome[c]];
    double score = own.cost[i];
    for (const double after : outcome_scores(c)) score += *probability++ * after;
    if (score < least) best = c;
    least = std::min(least, score);
  }
  return best;
}

void SlidingRun::advance(int outcome) {
  const int to = arena_.target[outcome];
  if (place_[to].part != place_[vertex_].part) return restart_at(to);
  int* cell = cells_.data();
  int oldest = 0;
  for (const SlidingController::Table& table : part().tables) {
    const int letter = table.letter[own_outcome_[outcome]];
    const int last = static_cast<int>(table.layers.size()) - 1;
    for (int t = std::min(age_, last - 1); t >= 0; --t)
      cell[t + 1] = table.layers[t].next[cell[t] * table.letters + letter];
    cell += table.layers.size();
    oldest = std::max(oldest, last);
  }
  age_ = std::min(age_ + 1, oldest);
  vertex_ = to;
  scored_ = false;
}

std::vector<int> SlidingRun::state() const {
  std::vector<int> all = cells_;
  all.insert(all.end(), {vertex_, age_});
  return all;
}

void SlidingRun::restore(std::span<const int> state) {
  restart_at(state[state_length_]);
  age_ = state.back();
  std::copy_n(state.begin(), state_length_, cells_.begin());
}

}  // namespace winmp
